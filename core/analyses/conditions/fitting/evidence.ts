import { effectiveParameters } from '../../../fitting/fit';
import { bootstrap } from '../../../inference/bootstrap';
import { Ensemble } from '../../../inference/ensemble';
import { standardError, type Noise } from '../../../inference/noise';
import { profileInterval } from '../../../inference/profile';
import { hull, type Interval, type Quantity } from '../../../inference/quantity';
import { noiseOf, noiseUnderWeights, sigmasKnown } from '../../../inference/scoring';
import type { RateFunction } from '../../../kinetics/rate-function';
import { dropProbability, tCritical } from '../../../numerics/distributions';
import { seededRandom } from '../../../numerics/random';
import { dot, finiteOrNull, largest, total } from '../../../numerics/vectors';
import { LENT_READINGS } from '../../../study/course/account';
import { levelCount, refitted, spareRates, type CurveFit, type RateReadings } from './curve';
import { levelMeans, weightedLevels } from './weights';

/** Below this chance, levels scatter more than their replicates explain, and intervals allow for it. */
const SHARED_ERROR_LEVEL = 0.3;

/** Whether anything says how large the errors are. */
export function hasErrors(fit: CurveFit): boolean {
  return spareRates(fit) > 0 || sigmasKnown(fit.readings) || fit.readings.hasOwnErrors === true;
}

/** The variance below which differences are rounding, as in noise-free data: that of a millionth of the rates. */
function roundingOf({ regression: { observed, weights } }: CurveFit): number {
  const weighted = observed.map((value, i) => value * weights[i]);
  return (1e-12 * dot(weighted, weighted)) / weighted.length;
}

/** A profile cannot be walked in steps as small as rounding, so the noise is never less. */
function scatterOf(fit: CurveFit): Noise {
  const noise = noiseOf(fit.readings, fit);
  const degrees = fit.readings.hasUsualErrors ? spareRates(fit) + LENT_READINGS : noise.degrees;
  const variance = fit.readings.hasUsualErrors
    ? (fit.rss + LENT_READINGS) / degrees
    : Math.max(noise.variance, roundingOf(fit));
  if (variance === noise.variance) return noise;
  return {
    ...noise,
    variance,
    degrees,
    blocks: noise.blocks.map((block) => ({ ...block, effectiveVariance: variance })),
  };
}

/** Rates with errors of their own are never taken as surer than those, nor than their scatter shows. */
export function noiseFor(fit: CurveFit): Noise {
  const scatter = scatterOf(fit);
  if (!fit.readings.hasOwnErrors) return scatter;
  const own = noiseUnderWeights({ ...fit.readings, statedSigma: { rate: 1 } }, fit);
  const reach = ({ degrees, variance }: Noise): number => tCritical(degrees) ** 2 * variance;
  return spareRates(fit) > 0 && reach(scatter) > reach(own) ? scatter : own;
}

/** The chance that the richer curve would gain this much by luck. */
export function gainProbability(simpler: CurveFit, richer: CurveFit): number {
  if (spareRates(richer) < 1 && !sigmasKnown(richer.readings)) return 1;
  const { variance, degrees } = scatterOf(richer);
  const extra = Math.max(effectiveParameters(richer) - effectiveParameters(simpler), 1);
  // A curve that passes closer to the rates than their own errors allow has only been lucky.
  const least = richer.readings.hasOwnErrors ? 1 : 0;
  return dropProbability((simpler.rss - richer.rss) / Math.max(variance, least), extra, degrees);
}

/** The scatter among replicates, which no curve can explain. */
export function pureError(readings: RateReadings): { squares: number; degrees: number } {
  const levels = weightedLevels(readings);
  return { squares: total(levels.map(({ squares }) => squares)), degrees: total(levels.map(({ count }) => count - 1)) };
}

/** The chance that the levels would miss the curve by this much if replicates showed all the error. */
export function lackOfFit(fit: CurveFit): number | null {
  const { squares, degrees } = pureError(fit.readings);
  const spareLevels = levelCount(fit.readings) - effectiveParameters(fit);
  if (degrees < 1 || spareLevels < 1) return null;
  return dropProbability((fit.rss - squares) / Math.max(squares / degrees, roundingOf(fit)), spareLevels, degrees);
}

/** Replicates that share a bath, a dilution or a day are one witness, so the fit to their means is heard too. */
export function withFitToMeans(fit: CurveFit): CurveFit[] {
  // With the usual errors lent, there are too few replicates to tell what they share.
  if (fit.readings.hasUsualErrors) return [fit];
  return (lackOfFit(fit) ?? 1) < SHARED_ERROR_LEVEL ? [fit, refitted(fit, levelMeans(fit.readings))] : [fit];
}

function intervalOf(fit: CurveFit, index: number): Interval {
  return profileInterval(fit.regression, fit, noiseFor(fit), index).interval;
}

/** A parameter of the first fit, with an interval that allows for all. `isPinned` judges that interval. */
export function parameterOf(
  fits: readonly CurveFit[],
  index: number,
  isPinned: (interval: Interval) => boolean,
): Quantity {
  const [fit] = fits;
  const value = fit.values[index];
  if (!hasErrors(fit)) return { value, standardError: null, identifiable: true };
  const interval = hull(fits.map((own) => intervalOf(own, index)));
  return {
    value,
    standardError: finiteOrNull(standardError(noiseFor(fit), index)),
    interval,
    identifiable: isPinned(interval),
  };
}

/** The fits that the data allow, for bands and for values that are read off a spline. Use each member's `values`. */
export function ensembleOf(fit: CurveFit, seed: number): Ensemble {
  const { curve, readings } = fit;
  const law: RateFunction = {
    size: curve.parameters.length,
    bind(values) {
      const rateAt = curve.bind(values);
      return (at) => void (at.rate = rateAt(at.substrate));
    },
  };
  const [{ axis }] = readings.series;
  const coverage = { low: axis[0], reached: axis[0], high: largest(axis) };
  const replicates = bootstrap(readings, fit, noiseFor(fit), seededRandom(seed, curve.id));
  return new Ensemble({ ...fit, model: curve.id, law }, replicates, [], coverage, 1);
}
