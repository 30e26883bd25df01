import { hasValues } from './cell-kind';
import { headerText } from './find-header';
import type { Cell } from '../formats/sheet';
import type { Table } from './table';

const FEWEST_SAMPLES = 3;
const TITLE_REACH = 4;

/** Tests that stand one below another: time begins again after a title or a repeated header. Undefined if none do. */
export function stackedTests({ sheet, rowNumbers }: Table, times: Float64Array): Map<string, number[]> | undefined {
  const linesAbove = (i: number): Cell[][] =>
    sheet.rows
      .slice(Math.max(rowNumbers[i - 1] ?? 0, rowNumbers[i] - 1 - TITLE_REACH), rowNumbers[i] - 1)
      .map((row) => row.filter((cell) => cell !== ''))
      .filter((row) => row.length > 0 && !hasValues(row));
  const blocks: number[][] = [[]];
  let last = -Infinity;
  for (let i = 0; i < times.length; i++) {
    if (times[i] < last) {
      if (linesAbove(i).length === 0) return undefined;
      blocks.push([]);
    }
    if (!Number.isNaN(times[i])) last = times[i];
    blocks[blocks.length - 1].push(i);
  }
  if (blocks.length < 2 || blocks.some((rows) => rows.length < FEWEST_SAMPLES)) return undefined;
  const titles = blocks.map(([first]) => headerText(linesAbove(first).findLast((row) => row.length === 1)?.[0]));
  const areTitled = new Set(titles).size === titles.length && titles.every(Boolean);
  return new Map(blocks.map((rows, k) => [areTitled ? titles[k] : `From row ${rowNumbers[rows[0]]}`, rows]));
}
