import { smallest } from '../../numerics/vectors';
import { SECONDS, type TimeUnit } from '../../units/time';
import type { Question } from '../question';

export interface TimeColumn {
  unit: TimeUnit | null;
  /** True for dates and clock times, which are counted from a test's first sample. */
  stamped: boolean;
  isDated?: boolean;
  notes: readonly string[];
  /** The times are only provisional while one of these is open. */
  unanswered?: readonly Question[];
  /** The times of one test's data rows; NaN where a row has none. */
  timesOf(rows: readonly number[]): { times: Float64Array; note?: string };
}

export function pick(values: Float64Array, rows: ArrayLike<number>, factor = 1): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let k = 0; k < rows.length; k++) picked[k] = values[rows[k]] * factor;
  return picked;
}

/** Works in place. */
export function sinceFirst(seconds: Float64Array, unit: TimeUnit): Float64Array {
  const [first, length] = [smallest(seconds), SECONDS[unit]];
  // Serial dates carry rounding errors of microseconds, enough to push a sample out of a window that ends on it.
  for (let k = 0; k < seconds.length; k++) seconds[k] = Math.round((seconds[k] - first) * 1e3) / 1e3 / length;
  return seconds;
}
