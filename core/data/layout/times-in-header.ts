import { secondsOf } from '../../units/time';
import { readNumberText } from '../columns/number-text';
import type { Cell } from '../formats/sheet';
import { readStamp } from '../time/time-text';
import { hasValues, isWords } from './cell-kind';
import { bareUnit, headerText, namesTime, type Header } from './find-header';
import { isLabelName } from './label-names';

/** A header such as "15", "15 min", "Day 2", "t=30", "0:15:00" or "NH4 15 min". */
interface TimeInHeader {
  cell: Cell;
  order: number;
  prefix: string;
  isCertain: boolean;
}

export const FEWEST_SAMPLES = 3;
const SEARCHED_ROWS = 100;

function timeInHeader(header: Cell): TimeInHeader | undefined {
  const text = headerText(header);
  const stamp = readStamp(text);
  if (stamp) return { cell: text, order: stamp.date ? NaN : (stamp.seconds ?? NaN), prefix: '', isCertain: true };
  const [, before = '', number, suffix] = /^(.*[ _=]|\p{L}*)(\d+(?:[.,]\d+)?)[ _]?\(?(\p{L}*)\)?$/u.exec(text) ?? [];
  const prefix = before.replace(/[ _=]+$/, '');
  if (number === undefined || (suffix !== '' && secondsOf(suffix) === undefined)) return undefined;
  // "S1" and "D2" are names, not seconds and days.
  const unit = suffix || (prefix.length > 1 && secondsOf(prefix) !== undefined ? prefix : '');
  const value = Number(number.replace(',', '.'));
  if (unit === '' && prefix !== '' && !/^(t|time)$/i.test(prefix)) return undefined;
  return {
    cell: unit ? `${value} ${unit}` : value,
    order: value * (secondsOf(unit) ?? 1),
    prefix,
    isCertain: unit !== '',
  };
}

/** A row, with any unit of time that stands below one of its numbers; and the row of readings that follows. */
export function withUnitsBelow(rows: readonly Cell[][], at: number): [row: Cell[], below: Cell[]] {
  const [row = [], next = []] = [rows[at], rows[at + 1]];
  const units = row.map((_, i) => bareUnit(next[i]));
  if (hasValues(next) || !units.some((unit) => secondsOf(unit))) return [row, next];
  const unit = units.find((own) => secondsOf(own));
  return [row.map((cell, i) => (readNumberText(cell) ? `${cell} ${units[i] || unit}` : cell)), rows[at + 2] ?? []];
}

/** The run of rising times that follows a row's labels. */
export function timesAlong(
  row: readonly Cell[],
  above: readonly Cell[],
  below: readonly Cell[],
  forced: boolean,
): { first: number; times: TimeInHeader[] } | undefined {
  const all = row.map(timeInHeader);
  const first = all.findIndex(Boolean);
  const times: TimeInHeader[] = [];
  for (const time of all.slice(Math.max(first, 0))) {
    if (!time || time.prefix !== (times[0] ?? time).prefix || time.order <= (times.at(-1)?.order ?? -Infinity)) break;
    times.push(time);
  }
  if (times.length < FEWEST_SAMPLES || all.slice(first + times.length).some(Boolean)) return undefined;
  if (forced) return { first, times };
  const corner = row.slice(0, first);
  // With times down the first column, the numbers in the header name the tests.
  if (first === 0 || corner.some((cell, i) => namesTime(cell) && hasValues([below[i] ?? '']))) return undefined;
  const hasLabels = corner.some((cell, i) => isWords(below[i]) || isLabelName(headerText(cell)));
  const saysTime = times.every(({ isCertain }) => isCertain) || [...corner, ...above].some(namesTime);
  // T0, T1, T2 count the samples and say nothing of when they were taken.
  const isCounter = times[0].prefix !== '' && times.every(({ cell }, i) => cell === times[0].order + i);
  const startsAtZero = times[0].order === 0 && corner.some((cell) => isLabelName(headerText(cell)));
  return hasLabels && !isCounter && (saysTime || startsAtZero) ? { first, times } : undefined;
}

/** A header of times looks like data, so it is sought where no other header was found. Counted from 1. */
export function rowOfTimes(rows: readonly Cell[][], { names, firstData }: Header, forced: boolean): number | undefined {
  const first = rows.slice(0, SEARCHED_ROWS).findIndex((row) => hasValues(row, FEWEST_SAMPLES));
  if (first < 0 || first > firstData + 1) return undefined;
  const isNamed = (column: number): boolean =>
    names !== undefined && names < first && (rows[names][column] ?? '') !== '';
  const [row, below] = withUnitsBelow(rows, first);
  const found = timesAlong(row, rows[first - 1] ?? [], below, forced);
  return found && !isNamed(found.first + 1) && !isNamed(found.first + 2) ? first + 1 : undefined;
}
