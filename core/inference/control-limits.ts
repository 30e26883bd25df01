import { tCritical } from '../numerics/distributions';
import { mean, total } from '../numerics/vectors';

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
export function controlLimits(earlier: readonly Measured[], next: Measured): ControlLimits | undefined {
  const count = earlier.length;
  if (count < FEWEST_EARLIER) return undefined;
  const byRatio = [...earlier, next].every(({ value }) => value > 0);
  const positions = earlier.map(({ value }) => (byRatio ? Math.log(value) : value));
  const varianceOf = ({ value, standardError }: Measured): number => (standardError / (byRatio ? value : 1)) ** 2;
  const centre = mean(positions);
  const usual = mean(earlier.map(varianceOf));
  const scatter = Math.max(total(positions.map((position) => (position - centre) ** 2)) / (count - 1), usual);
  const reach =
    tCritical(count - 1, FALSE_ALARM) * Math.sqrt(scatter * (1 + 1 / count) + Math.max(varianceOf(next) - usual, 0));
  const back = (position: number): number => (byRatio ? Math.exp(position) : position);
  return { centre: back(centre), lower: back(centre - reach), upper: back(centre + reach) };
}
