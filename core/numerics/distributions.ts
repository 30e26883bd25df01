import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import fCdf from '@stdlib/stats-base-dists-f-cdf';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

/** Stands in for a known variance; t and F are at their limits to six digits here. */
const MANY_DEGREES = 1e7;

/** The value that |t| exceeds with the given probability. */
export function tCritical(degreesOfFreedom: number, level = 0.05): number {
  return tQuantile(1 - level / 2, Math.min(degreesOfFreedom, MANY_DEGREES));
}

/** The chance that a drop in the sum of squares, in units of the noise variance, is this large by luck. */
export function dropProbability(drop: number, extraParameters: number, noiseDegrees: number): number {
  if (!(drop > 0)) return 1;
  return Number.isFinite(noiseDegrees)
    ? 1 - fCdf(drop / extraParameters, extraParameters, noiseDegrees)
    : 1 - chiSquareCdf(drop, extraParameters);
}
