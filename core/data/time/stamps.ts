import { resultCache } from '../result-cache';
import type { Column, Table } from '../layout/table';
import { readStamp } from './time-text';

/** A column's dates and clock times, one entry for each data row. */
export interface Stamps {
  /** The different dates, as typed. */
  dates: string[];
  /** An index into `dates`; -1 without a date. */
  dateOf: Int32Array;
  /** Since midnight; 0 for a date alone, and NaN for a cell that is neither. */
  seconds: Float64Array;
  /** 2 for "12:30" and 3 for "12:30:00", if they stand alone; otherwise 0. */
  parts: Uint8Array;
}

/** The last stamp that was parsed in full, cut around its minutes and seconds. */
interface Pattern {
  before: string;
  after: string;
  hourStart: number;
}

const MINUTES_AND_SECONDS = /^([^:]*:)([0-5]\d):([0-5]\d(?:[.,]\d+)?)(.*)$/;
const ZERO = 48;

const stampColumns = resultCache<Column, Stamps>(1);

export function stampsOf({ rows }: Table, column: Column): Stamps {
  return stampColumns(column, '', () => {
    const dateOf = new Int32Array(rows.length).fill(-1);
    const seconds = new Float64Array(rows.length).fill(NaN);
    const parts = new Uint8Array(rows.length);
    const dates = new Map<string, number>();
    let pattern: Pattern | undefined;
    for (let i = 0; i < rows.length; i++) {
      const cell = rows[i][column.index] ?? '';
      // In a log, most stamps differ from the one before only within the hour.
      const withinHour = pattern && typeof cell === 'string' ? secondsWithinHour(cell, pattern) : NaN;
      if (pattern && withinHour >= 0) {
        seconds[i] = pattern.hourStart + withinHour;
        dateOf[i] = dateOf[i - 1];
        parts[i] = parts[i - 1];
        continue;
      }
      const stamp = readStamp(cell);
      pattern = stamp?.seconds == null ? undefined : patternOf(String(cell), stamp.seconds);
      if (!stamp) continue;
      if (stamp.date && !dates.has(stamp.date)) dates.set(stamp.date, dates.size);
      dateOf[i] = dates.get(stamp.date) ?? -1;
      seconds[i] = stamp.seconds ?? 0;
      parts[i] = stamp.twoParts ? 2 : stamp.threeParts ? 3 : 0;
    }
    return { dates: [...dates.keys()], dateOf, seconds, parts };
  });
}

function patternOf(text: string, seconds: number): Pattern | undefined {
  const [, before, minutes, rest, after] = MINUTES_AND_SECONDS.exec(text) ?? [];
  if (before === undefined) return undefined;
  return { before, after, hourStart: Math.round(seconds - 60 * Number(minutes) - Number(rest.replace(',', '.'))) };
}

/** NaN if the text does not follow the pattern. */
function secondsWithinHour(text: string, { before, after }: Pattern): number {
  const [at, end] = [before.length, text.length - after.length];
  if (end < at + 5 || text[at + 2] !== ':' || !text.startsWith(before) || !text.endsWith(after)) return NaN;
  const whole = 60 * belowSixty(text, at) + belowSixty(text, at + 3);
  if (end === at + 5) return whole;
  const fraction = text.slice(at + 5, end);
  return /^[.,]\d+$/.test(fraction) ? whole + Number(`0.${fraction.slice(1)}`) : NaN;
}

function belowSixty(text: string, at: number): number {
  const [tens, ones] = [text.charCodeAt(at) - ZERO, text.charCodeAt(at + 1) - ZERO];
  return tens >= 0 && tens <= 5 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}
