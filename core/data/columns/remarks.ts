import type { Experiment } from '../experiment';
import type { Column, Table } from '../layout/table';
import type { readTimeColumn } from '../time/time-column';

const MOST_REMARKS = 200;

/** Comments and labels of phases. A label that is repeated down its column counts once. `labels` tell the tests apart, and are none. */
export function remarksIn(
  table: Table,
  rows: readonly number[],
  time: ReturnType<typeof readTimeColumn>,
  labels: readonly Column[],
): Experiment['remarks'] {
  const columns = table.columns
    .filter((own) => !labels.includes(own) && own.told?.quantity !== 'ignored')
    .filter(({ content, hidden, meaning }) => content !== 'numbers' && !hidden && meaning?.kind !== 'time');
  const found = columns.flatMap(({ index }) => {
    const textAt = (k: number): unknown => table.rows[rows[k]]?.[index];
    return rows.flatMap((_, k) => {
      const text = textAt(k);
      return typeof text === 'string' && text !== textAt(k - 1) && /\p{L}{2}/u.test(text) ? { k, text } : [];
    });
  });
  if (found.length === 0 || found.length > MOST_REMARKS) return undefined;
  const { times } = time.timesOf(rows);
  return found
    .flatMap(({ k, text }) => (Number.isFinite(times[k]) ? { time: times[k], text } : []))
    .sort((a, b) => a.time - b.time);
}
