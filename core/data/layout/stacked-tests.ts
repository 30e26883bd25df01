import { hasValues } from './cell-kind';
import { namesTime } from './find-header';
import type { Table } from './table';
import { titlesOf, type Line, type Title } from './vessel-titles';

const FEWEST_SAMPLES = 3;
const TITLE_REACH = 12;

/**
 * Tests that stand one below another: time begins again after a title or a repeated header. A clock runs on, so there
 * each needs both. Undefined if none do.
 */
export function stackedTests(
  { sheet, rowNumbers }: Table,
  times: Float64Array,
  isElapsed: boolean,
): { rows: Map<string, number[]>; titles: (Title | undefined)[] } | undefined {
  const linesAbove = (i: number): Line[] => {
    const from = Math.max(rowNumbers[i - 1] ?? 0, rowNumbers[i] - 1 - TITLE_REACH);
    return sheet.rows
      .slice(from, rowNumbers[i] - 1)
      .map((cells, k) => ({ cells, row: from + k, column: 0 }))
      .reverse();
  };
  const starts = [0];
  let [last, runsOn] = [-Infinity, false];
  for (let i = 0; i < times.length; i++) {
    const lines = i > 0 && rowNumbers[i] > rowNumbers[i - 1] + 1 ? linesAbove(i) : [];
    if (times[i] < last) {
      const isHeaded = lines.some(({ cells }) => cells.some((cell) => cell !== '') && !hasValues(cells));
      if (isHeaded) starts.push(i);
      else if (starts.length === 1 && isElapsed && i >= FEWEST_SAMPLES && times[i] <= times[0]) return undefined;
    } else if (!isElapsed && lines.some(({ cells }) => cells.some(namesTime))) {
      starts.push(i);
      runsOn = true;
    }
    if (!Number.isNaN(times[i])) last = times[i];
  }
  if (starts.length < 2) return undefined;
  const blocks = starts.map((start, k) =>
    Array.from({ length: (starts[k + 1] ?? times.length) - start }, (_, i) => start + i),
  );
  const titles = titlesOf(starts.map(linesAbove));
  if (blocks.some(({ length }) => length < FEWEST_SAMPLES) || (runsOn && !titles)) return undefined;
  return {
    rows: new Map(blocks.map((rows, k) => [titles?.[k].text ?? `Vessel ${k + 1}`, rows])),
    titles: blocks.map((_, k) => titles?.[k]),
  };
}
