import { smallest, total } from '../../numerics/vectors';
import { cellText } from '../formats/corrections';
import { addressOf } from '../formats/sheet';
import { placeInFile, type Column, type Table } from '../layout/table';
import type { Doubt } from '../question';
import type { ColumnSeries } from '../whole-test';
import { pick, type TimeColumn } from './test-times';

const FEWEST_SAMPLES = 5;
/** Sorting by time makes the readings wander this many times as far as they do in the file's order. */
const SCRAMBLED = 1.15;

/** The position of the one time without which all the others rise. Of two that would do, the one further from its neighbours. */
export function oneOutOfOrder(times: ArrayLike<number>): number | undefined {
  const falls = [];
  for (let k = 1; k < times.length && falls.length < 2; k++) if (times[k] < times[k - 1]) falls.push(k);
  if (falls.length !== 1 || times.length < FEWEST_SAMPLES) return undefined;
  const mends = (k: number): boolean => !(times[k + 1] <= times[k - 1]);
  const isInner = (k: number): boolean => k > 0 && k < times.length - 1;
  const leap = (k: number): number => (isInner(k) ? Math.abs(2 * times[k] - times[k - 1] - times[k + 1]) : 0);
  return [falls[0] - 1, falls[0]]
    .filter(mends)
    .sort((a, b) => leap(b) - leap(a))
    .at(0);
}

/**
 * One time that was mistyped: it is out of order, while its reading lies where its row does. A sample that was only
 * entered late fits where its time puts it, and is no slip. Gives a position among `times`.
 */
function slippedTime(times: Float64Array, readings: ArrayLike<number>): number | undefined {
  if (!times.some((time, k) => time < times[k - 1])) return undefined;
  const read = [...times.keys()].filter((k) => Number.isFinite(times[k] + readings[k]));
  const odd = oneOutOfOrder(read.map((k) => times[k]));
  const wandering = (order: readonly number[]): number =>
    total(order.slice(1).map((k, i) => Math.abs(readings[k] - readings[order[i]])));
  const sorted = read.toSorted((a, b) => times[a] - times[b]);
  return odd !== undefined && wandering(sorted) > SCRAMBLED * wandering(read) ? read[odd] : undefined;
}

/** A vessel's clock without its one mistyped time, which is asked about. Any other clock comes back as it is. */
export function withoutSlippedTime(
  time: TimeColumn,
  rows: readonly number[],
  [leading]: readonly ColumnSeries[],
  { table, clock }: { table: Table; clock: Column },
  { doubts }: { doubts: Doubt[] },
): TimeColumn {
  const { times, note } = time.timesOf(rows);
  const slip = leading && !table.unfolded ? slippedTime(times, pick(leading.read.values, rows)) : undefined;
  if (slip === undefined) return time;
  const cell = addressOf(placeInFile(table, { row: table.rowNumbers[rows[slip]] - 1, column: clock.index }));
  const typed = cellText(table.rows[rows[slip]][clock.index]);
  const text = `Is the time ${typed} in ${cell} mistyped? It is out of order and its readings are not, so its sample was left out.`;
  if (!doubts.some((own) => own.text === text))
    doubts.push({ about: 'time', text, cells: [cell], flag: `--correct ${cell}=TIME`, answers: [] });
  const others = times.map((own, k) => (k === slip ? NaN : own));
  const start = time.stamped ? smallest(others) : 0;
  return { ...time, timesOf: () => ({ times: others.map((own) => own - start), note }) };
}
