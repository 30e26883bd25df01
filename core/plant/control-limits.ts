import { median } from 'd3-array';
import { tCritical } from '../numerics/distributions';
import { largest, mean, smallest, total } from '../numerics/vectors';
import { lineThrough } from '../study/slope';

export interface Measured {
  value: number;
  standardError: number;
}

export interface ControlLimits {
  centre: number;
  lower: number;
  upper: number;
}

export const FEWEST_EARLIER = 4;
/** A weekly test that has not changed then falls outside about once in two years. */
const FALSE_ALARM = 0.01;

/**
 * Where the next test should fall if nothing has changed: a prediction interval from the earlier ones. Their scatter
 * holds the sludge's own swings as well as the errors of the test, and is never taken as less than those errors.
 * Positive values are judged by their ratios.
 */
export function controlLimits(
  earlier: readonly Measured[],
  next: Measured,
  falseAlarm = FALSE_ALARM,
): ControlLimits | undefined {
  const count = earlier.length;
  if (count < FEWEST_EARLIER) return undefined;
  const byRatio = [...earlier, next].every(({ value }) => value > 0);
  const positions = earlier.map(({ value }) => (byRatio ? Math.log(value) : value));
  const varianceOf = ({ value, standardError }: Measured): number => (standardError / (byRatio ? value : 1)) ** 2;
  const centre = mean(positions);
  const usual = mean(earlier.map(varianceOf));
  const scatter = Math.max(total(positions.map((position) => (position - centre) ** 2)) / (count - 1), usual);
  const reach =
    tCritical(count - 1, falseAlarm) * Math.sqrt(scatter * (1 + 1 / count) + Math.max(varianceOf(next) - usual, 0));
  const back = (position: number): number => (byRatio ? Math.exp(position) : position);
  return { centre: back(centre), lower: back(centre - reach), upper: back(centre + reach) };
}

export function isWithin({ lower, upper }: ControlLimits, value: number): boolean {
  return value >= lower && value <= upper;
}

/** With more than this share of them apart from the rest, there is no telling which tests are the usual ones. */
const MOST_UPSETS = 1 / 3;

/**
 * The positions of the tests that lie far outside what the others allow. Left in, one bad week would widen the limits
 * until no later one could show. The furthest are peeled off in turn, so that two cannot hide each other (Rosner, 1983).
 */
export function upsetsAmong(tests: readonly Measured[]): number[] {
  const byRatio = tests.every(({ value }) => value > 0);
  const positions = tests.map(({ value }) => (byRatio ? Math.log(value) : value));
  const middle = median(positions) ?? 0;
  const furthestFirst = [...tests.keys()].sort(
    (a, b) => Math.abs(positions[b] - middle) - Math.abs(positions[a] - middle),
  );
  const most = Math.min(Math.floor(MOST_UPSETS * tests.length), tests.length - FEWEST_EARLIER);
  for (let count = most; count > 0; count--) {
    const nearest = tests[furthestFirst[count - 1]];
    const others = furthestFirst.slice(count).map((i) => tests[i]);
    const limits = controlLimits(others, nearest, FALSE_ALARM / (most * (others.length + 1)));
    if (limits && !isWithin(limits, nearest.value)) return furthestFirst.slice(0, count).sort((a, b) => a - b);
  }
  return [];
}

const FEWEST_FOR_DRIFT = 6;

/**
 * The share by which a line through the logarithms changes from the first time to the last, if chance is unlikely to
 * give such a slope. A slow loss never takes one test outside limits that it has itself widened.
 */
export function driftOf(times: readonly number[], tests: readonly Measured[]): number | undefined {
  if (tests.length < FEWEST_FOR_DRIFT || tests.some(({ value }) => value <= 0)) return undefined;
  const logarithms = Float64Array.from(tests, ({ value }) => Math.log(value));
  const { slope, scatter, spread } = lineThrough({ axis: Float64Array.from(times), values: logarithms });
  const ownErrors = mean(tests.map(({ value, standardError }) => (standardError / value) ** 2));
  const error = Math.sqrt(Math.max(scatter ** 2, ownErrors) / spread);
  const isClear = Math.abs(slope) > tCritical(tests.length - 2, FALSE_ALARM) * error;
  return isClear ? Math.expm1(slope * (largest(times) - smallest(times))) : undefined;
}
