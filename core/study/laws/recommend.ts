import { isSplineFit, type Fit } from '../../fitting/fit';
import type { Readings } from '../../fitting/readings';
import { peakOf } from '../../kinetics/curve-features';
import { canFall, lawById } from '../../kinetics/models';
import type { RateCurve } from '../../kinetics/rate-function';
import { SHAPES } from '../../kinetics/shapes';
import { evenGrid, finiteOrNull, largest, lowestBy } from '../../numerics/vectors';
import type { Coverage } from '../../inference/coverage';
import type { Ensemble } from '../../inference/ensemble';
import { hasTunedWeights } from '../../inference/error-growth';
import type { Library } from '../../inference/result-schemas';

/** AICc differences below this are no evidence either way. */
export const AICC_TIE = 2;
/** A spline must gain this much, since its parameter count is approximate and flatters it. */
const MATERIAL_GAIN = 4;
/** And its curve must differ by this fraction of the peak rate; a long log detects less than matters. */
const MATERIAL_GAP = 0.02;
const WITHIN_BAND_SHARE = 0.9;

export interface Ranked {
  fit: Fit;
  aicc: number;
  curve: RateCurve;
}

/** Half of them on a log scale, since laws differ most at the low end. */
function samplePoints({ low, high }: Coverage): number[] {
  return [...evenGrid(low, high, 30), ...evenGrid(Math.log(low), Math.log(high), 30).map(Math.exp)];
}

/** `ranked` is best first. Undefined unless both a law and a spline were fitted. */
export function compareWithLibrary(
  ranked: readonly Ranked[],
  coverage: Coverage,
  readings: Readings,
): Library | undefined {
  const law = ranked.find(({ fit }) => !isSplineFit(fit));
  const spline = ranked.find(({ fit }) => isSplineFit(fit));
  if (!law || !spline) return undefined;
  const gaps = samplePoints(coverage).map((substrate) => Math.abs(law.curve(substrate) - spline.curve(substrate)));
  const largestGap = finiteOrNull(largest(gaps) / peakOf(spline.curve, coverage.high).rate) ?? 0;
  const gain = law.aicc - spline.aicc;
  const enough = !(gain > MATERIAL_GAIN && largestGap > MATERIAL_GAP) || monodHolds(ranked, spline, readings);
  return { enough, bestLaw: law.fit.model, bestSpline: spline.fit.model, aiccGain: finiteOrNull(gain), largestGap };
}

export function lawsWithinBand(ranked: readonly Ranked[], spline: Ensemble, coverage: Coverage): string[] {
  const points = samplePoints(coverage);
  const { lower, upper } = spline.band(({ curve }) => points.map(curve));
  const isWithin = (curve: RateCurve): boolean =>
    points.filter((substrate, i) => curve(substrate) >= lower[i] && curve(substrate) <= upper[i]).length >=
    WITHIN_BAND_SHARE * points.length;
  return ranked.filter(({ fit, curve }) => !isSplineFit(fit) && isWithin(curve)).map(({ fit }) => fit.model);
}

/**
 * Errors that were found to grow, or that drift as a probe's do, were judged by the model that fitted best. That alone
 * can put a spline or another saturating law this far ahead of a Monod law that is true.
 */
export const MONOD_HEAD_START = 16;

function monodHolds(ranked: readonly Ranked[], challenger: Ranked, readings: Readings): boolean {
  const monod = ranked.find(({ fit }) => fit.model === 'monod');
  const areErrorsDoubtful = hasTunedWeights(readings) || readings.series.some(({ logged }) => logged);
  return monod !== undefined && areErrorsDoubtful && monod.aicc - challenger.aicc < MONOD_HEAD_START;
}

/** The simplest model that does as well as the best. Among equals Monod, which plant simulators already speak. */
export function recommend(ranked: readonly Ranked[], library: Library | undefined, readings: Readings): Ranked {
  const wantsSpline = library ? !library.enough : isSplineFit(ranked[0].fit);
  const family = ranked.filter(({ fit }) => isSplineFit(fit) === wantsSpline);
  const tied = family.filter(({ aicc }, i) => i === 0 || aicc - family[0].aicc <= AICC_TIE);
  const complexity = ({ fit }: Ranked): number =>
    wantsSpline ? SHAPES.findIndex(({ id }) => id === fit.model) : fit.law.size - (fit.model === 'monod' ? 0.5 : 0);
  const choice = lowestBy(tied, complexity);
  const monod = family.find(({ fit }) => fit.model === 'monod');

  const isLikeMonod = monod && choice.fit.law.size === monod.fit.law.size && !canFall(lawById(choice.fit.model));
  return isLikeMonod && monodHolds(ranked, choice, readings) ? monod : choice;
}
