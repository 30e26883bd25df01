import { total } from '../../numerics/vectors';

const FEWEST_SAMPLES = 3;
/** Sorting by time makes the readings wander this many times as far as they do in the file's order. */
const SCRAMBLED = 2;

/**
 * A timer that was reset, or that rolled over, shows in readings that run on while the time goes back. How long it
 * stood is not known, so each stretch keeps its own clock. Undefined for rows that are merely out of order.
 */
export function stretchesOfClock(
  rows: readonly number[],
  times: Float64Array,
  readings: Float64Array,
): number[][] | undefined {
  if (!times.some((time, k) => time < times[k - 1])) return undefined;
  const read = [...rows.keys()].filter((k) => Number.isFinite(times[k] + readings[rows[k]]));
  const starts = read.filter((k, i) => i === 0 || times[k] < times[read[i - 1]]);
  const wandering = (order: readonly number[]): number =>
    total(order.slice(1).map((k, i) => Math.abs(readings[rows[k]] - readings[rows[order[i]]])));
  const stretches = starts.map((start, i) => rows.slice(i === 0 ? 0 : start, starts.at(i + 1)));
  const isScrambled = wandering(read.toSorted((a, b) => times[a] - times[b])) > SCRAMBLED * wandering(read);
  return isScrambled && stretches.every((own) => own.length >= FEWEST_SAMPLES) ? stretches : undefined;
}
