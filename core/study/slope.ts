import type { Timed } from '../fitting/denoise';
import type { Series } from '../fitting/readings';
import { assessAutocorrelation } from '../inference/autocorrelation';
import { mapEnds, pinsDown, type Interval, type Quantity } from '../inference/quantity';
import { tCritical } from '../numerics/distributions';
import { fitLocally, type LocalFit } from '../numerics/local-polynomial';
import { clamp, countDistinct, dot, largest } from '../numerics/vectors';

/** An ordinary least-squares line, so that a spreadsheet's SLOPE gives the same number. */
export interface Line extends LocalFit {
  /** The standard deviation of a reading about the line, and the standard error of the slope. */
  scatter: number;
  error: number;
  degrees: number;
}

/** The tail below this share of the highest level is left out of an average, or the time after depletion would dilute it. */
export const ACTIVE_SHARE = 0.2;
export const FEWEST_TIMES = 3;

/** The errors of a `logged` series may drift, which makes its readings fewer witnesses than they seem. */
export function lineThrough({ axis, values, logged }: Timed & { logged?: boolean }): Line {
  const line = fitLocally(axis, values, 0, axis.length);
  const residuals = values.map((value, i) => value - line.mean - line.slope * (axis[i] - line.centre));
  const { inflation } = logged ? assessAutocorrelation(residuals, 2) : { inflation: 1 };
  const free = Math.max(values.length - 2, 1);
  const scatter = Math.sqrt(dot(residuals, residuals) / free);
  const degrees = inflation > 1 ? clamp(values.length / (2 * inflation), Math.min(3, free), free) : free;
  return { ...line, scatter, degrees, error: scatter * Math.sqrt(inflation / line.spread) };
}

/** The slope as a rate, which cannot be negative; `sign` is −1 for something that is used. */
export function rateOf({ slope, error, degrees }: Line, sign: 1 | -1): Quantity {
  const [value, margin] = [Math.max(sign * slope, 0), tCritical(degrees) * error];
  const interval: Interval = [value > margin ? value - margin : null, value + margin];
  return { value, standardError: error, interval, identifiable: pinsDown(interval) };
}

/**
 * The rate at which readings fall before the substrate runs low: a rate that needs no law. `levels` is the substrate
 * left at each reading, and `count` how many were used. Undefined with too few times.
 */
export function averageRate(
  falling: Timed & Pick<Series, 'logged' | 'limits' | 'driftMargin'>,
  levels: Float64Array,
): { rate: Quantity; count: number } | undefined {
  const { axis, values, logged, limits } = falling;
  const least = ACTIVE_SHARE * largest(levels);
  const count = levels.findLastIndex((level, i) => level >= least && !limits?.[i]) + 1;
  if (countDistinct(axis.subarray(0, count)) < FEWEST_TIMES) return undefined;
  const line = lineThrough({ axis: axis.subarray(0, count), values: values.subarray(0, count), logged });
  return { rate: withDrift(rateOf(line, -1), [falling]), count };
}

/** A rate that the scatter could hide has only its upper end. */
export function atMost(rate: Quantity): Quantity {
  return { ...rate, interval: [null, rate.interval?.[1] ?? null], identifiable: false };
}

/** A rate with the error of a blank's correction added in squares. */
export function withDrift(rate: Quantity, series: readonly Pick<Series, 'driftMargin'>[]): Quantity {
  const margin = largest(series.map(({ driftMargin = 0 }) => driftMargin));
  if (margin === 0 || !rate.interval || rate.fixed) return rate;
  const widened = (end: number): number =>
    rate.value + Math.sign(end - rate.value) * Math.hypot(end - rate.value, margin);
  const interval = mapEnds(rate.interval, (end) => Math.max(widened(end), 0));
  return { ...rate, interval, identifiable: rate.identifiable && pinsDown(interval) };
}
