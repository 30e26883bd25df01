import type { SplineFit } from '../fitting/fit';
import type { Fitter } from '../fitting/fitter';
import { nearestSpline } from '../fitting/spline-start';
import { attempt, succeeded } from '../input/input-error';
import { peakOf, removalTime } from '../kinetics/curve-features';
import { shapeById } from '../kinetics/models';
import { rateCurveOf, type RateCurve } from '../kinetics/rate-function';
import { PEAKED, SATURATING } from '../kinetics/shapes';
import { leastSquares } from '../numerics/least-squares';
import type { Random } from '../numerics/random';
import { predictions, RESAMPLING, type Regression } from '../numerics/regression';
import { bisect } from '../numerics/roots';
import { concatenate } from '../numerics/vectors';
import { condensedFit, FEW_REPLICATES, resampler } from './bootstrap';
import { isNarrow, type Coverage } from './coverage';
import { decidingReading, LEAST_GAIN } from './deciding-reading';
import type { Noise } from './noise';
import type { Inhibition } from './result-schemas';

const REPLICATES = 199;
/** Half the usual level: a rate that is flat at the top sits on the edge of the null, where the bootstrap runs liberal. */
const SIGNIFICANCE = 0.025;
/** "Absent" needs more than a narrow miss. */
const UNREMARKABLE = 0.1;
/** An inhibition matters if it takes this much off the peak rate at the highest concentration tested. */
export const DROP_THAT_MATTERS = 0.25;
const DROPS = [0.02, 0.05, 0.1, 0.15, 0.2, DROP_THAT_MATTERS, 0.3, 0.4, 0.5, 0.7];
/** The normal quantile for seeing it nine times in ten. */
const POWER_MARGIN = 1.28;

/** Does letting the spline fall improve the fit by more than noise alone would? `confoundedWithLag` says that all tests start alike. */
export function testInhibition(
  fitter: Fitter,
  knotCount: number,
  noise: Noise,
  coverage: Coverage,
  random: Random,
  confoundedWithLag: boolean,
): Inhibition {
  const fits = attempt(() => [SATURATING, PEAKED].map((id) => fitter.spline(shapeById(id), knotCount)));
  if (!succeeded(fits))
    return {
      verdict: 'undecided',
      pValue: null,
      statistic: null,
      fittedDrop: null,
      detectableDrop: null,
      confoundedWithLag,
    };

  const gain = fits[0].rss - fits[1].rss;
  const variance = Math.max(noise.variance, 1e-300);
  const statistic = gain > 1e-6 * fits[0].rss ? gain / variance : 0;
  const [saturating, peaked] = fits.map((fit) => condensedFit(fitter, fit));
  const resample = resampler(fitter.condensed, saturating, noise, random);
  const replicates = fitter.readings.isPlain && statistic < LEAST_GAIN ? FEW_REPLICATES : REPLICATES;
  const nullStatistics = Float64Array.from({ length: replicates }, () => {
    const { observed, limits } = resample(1);
    return gainFromPeak(saturating, peaked, { observed, limits }) / variance / random.varianceRatio(noise.degrees);
  }).sort();
  const pValue = (1 + nullStatistics.filter((value) => value >= statistic).length) / (replicates + 1);

  // A null that is far from flat gives a critical value of nothing; the alternative must beat that of a flat one too.
  const critical = Math.max(nullStatistics[Math.floor((1 - SIGNIFICANCE) * replicates)], 4);
  const needed = (Math.sqrt(critical) + POWER_MARGIN) ** 2 * variance;
  const detectableDrop = DROPS.find((drop) => misfitOfInhibited(saturating, peaked, drop, coverage) >= needed) ?? null;

  const curve = rateCurveOf(peaked.law, peaked.values);
  const peak = peakOf(curve, coverage.high);
  const fittedDrop = dropOf(curve, coverage.high);
  const findings = { pValue, statistic, fittedDrop, detectableDrop, confoundedWithLag };
  if (pValue <= SIGNIFICANCE && statistic >= LEAST_GAIN && fittedDrop >= DROPS[0]) {
    // Over a short stretch of one test, a rate that picks up is more often a probe or sludge still settling.
    if (confoundedWithLag && isNarrow(coverage)) return { verdict: 'undecided', ...findings };
    const hangsOn = decidingReading(fitter.readings, fits[0], fits[1], variance);
    return hangsOn
      ? { verdict: 'undecided', ...findings, hangsOn }
      : { verdict: 'present', ...findings, peakSubstrate: peak.substrate };
  }
  const couldHaveSeen = detectableDrop !== null && detectableDrop <= DROP_THAT_MATTERS;
  const unremarkable = pValue > UNREMARKABLE || fittedDrop < DROPS[0];
  return {
    verdict: couldHaveSeen && unremarkable && fittedDrop < DROP_THAT_MATTERS ? 'absent' : 'undecided',
    ...findings,
  };
}

function gainFromPeak(
  saturating: SplineFit,
  peaked: SplineFit,
  drawn: Pick<Regression, 'observed' | 'limits'>,
): number {
  const narrow = leastSquares({ ...saturating.regression, ...drawn }, saturating.values, RESAMPLING);
  // While the end slope is still positive, the constraint that tells the two shapes apart is idle.
  if (narrow.values[0] > 0) return 0;
  const start = concatenate([
    peaked.law.coefficientsOf(saturating.law.cubic(narrow.values)),
    narrow.values.subarray(peaked.law.size),
  ]);
  return Math.max(narrow.rss - leastSquares({ ...peaked.regression, ...drawn }, start, RESAMPLING).rss, 0);
}

function dropOf(curve: RateCurve, high: number): number {
  return 1 - curve(high) / peakOf(curve, high).rate || 0;
}

/** How badly the saturating spline would fit noise-free data from these kinetics with a given inhibition added. */
function misfitOfInhibited(saturating: SplineFit, peaked: SplineFit, drop: number, { low, high }: Coverage): number {
  const base = rateCurveOf(saturating.law, saturating.values);
  // Dividing a Monod curve by 1 + S/KI gives Haldane's, the inhibition that engineers mean.
  const inhibited =
    (logStrength: number): RateCurve =>
    (substrate) =>
      base(substrate) / (1 + (Math.exp(logStrength) * substrate) / high);
  const curve = inhibited(bisect((logStrength) => dropOf(inhibited(logStrength), high) >= drop, -5, 6, 14));
  // Scaled to take as long as the real test, so that the samples fall on it in the same way.
  const end = Math.min(Math.max(low, 0.05 * high), 0.99 * high);
  const speedUp = removalTime(curve, high, end) / removalTime(base, high, end);
  if (!Number.isFinite(speedUp)) return 0;
  const values = peaked.values.slice();
  values.set(saturating.values.subarray(saturating.law.size), peaked.law.size);
  values.set(nearestSpline(peaked.law, peaked.regression.parameters, (substrate) => speedUp * curve(substrate)));
  const observed = predictions(peaked.regression, values);
  const { rss } = leastSquares({ ...saturating.regression, observed }, saturating.values, RESAMPLING);
  return Number.isFinite(rss) ? rss : 0;
}
