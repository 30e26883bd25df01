import { fitted, namesOf, type Fit, type Fitted } from '../../fitting/fit';
import { Fitter } from '../../fitting/fitter';
import type { Readings } from '../../fitting/readings';
import { condensedFit } from '../../inference/bootstrap';
import { isNarrow } from '../../inference/coverage';
import { gainProbability, namedQuantity, spanning } from '../../inference/named-quantity';
import type { Quantity } from '../../inference/quantity';
import { MISFIT_LEVEL } from '../../inference/residual-checks';
import { noiseOf } from '../../inference/scoring';
import { lawById } from '../../kinetics/models';
import { positiveParameter, withFixed } from '../../numerics/regression';
import { clamp } from '../../numerics/vectors';
import { speciesOf } from '../../units/species';
import { milligramsIn, type Unit } from '../../units/unit';
import type { Comparison } from './compare';
import type { LawSettings } from './settings';
import { HALF_RATE_AT } from './values';

/** The ratio of a maximum's ends beyond which a limit on Ks is worth assuming. */
const LOOSE = 1.3;
/** Without a unit, the largest likely Ks is this share of the highest reading, as it is of a usual dose. */
const SHARE_OF_DOSE = 0.08;
/** Of the highest concentration. A smaller Ks changes no reading, and only makes the equations stiff. */
export const SMALLEST_KS = 2e-4;

/** In the readings' own unit. Undefined for a substrate of which nothing is known. */
export function largestKsOf(
  species: string | undefined,
  unit: Unit,
  { largestKs: stated }: LawSettings,
  highest: number,
): number | undefined {
  const [limit, milligrams] = [stated ?? speciesOf(species).largestKs, milligramsIn(unit)];
  return limit && (milligrams ? limit / milligrams : (stated ?? SHARE_OF_DOSE * highest));
}

function maximumOf(readings: Readings, fit: Fitted, noiseFrom = fit): Quantity {
  return namedQuantity(fit, noiseOf(readings, noiseFrom), namesOf(fit)[0]);
}

/** With no reading to spare, a Ks that was fitted would only thread the scatter, so it is held at each end in turn. */
function withKsHeld(fitter: Fitter, flat: Fit, [lower, upper]: [number, number]): Quantity {
  const [rate, ...others] = flat.regression.parameters;
  const maxima = [lower, upper].map((fixed) => {
    const parameters = [rate, { ...positiveParameter('Ks', upper), fixed }, ...others];
    const regression = fitter.regression(fitter.readings, lawById('monod'), parameters);
    return maximumOf(fitter.readings, fitted(regression, [flat.values[0], fixed, ...flat.values.subarray(1)]));
  });
  return spanning(maxima);
}

/** Undefined if the readings speak against such a Ks. */
function withKsLimited(fitter: Fitter, whole: Fit, [lower, upper]: [number, number]): Quantity | undefined {
  const [readings, fit] = [fitter.condensed, condensedFit(fitter, whole)];
  const [rate, ks] = fit.values;
  const regression = {
    ...fit.regression,
    parameters: fit.regression.parameters.with(1, { ...fit.regression.parameters[1], lower, upper }),
  };
  // The rate that the readings show stays as it is while Ks moves.
  const [start, middle] = [clamp(ks, lower, (lower + upper) / 2), fitter.sMax() / 2];
  const limited = fitted(regression, fit.values.with(1, start).with(0, (rate * (start + middle)) / (ks + middle)));
  if (gainProbability(readings, limited, fit, 1) < MISFIT_LEVEL) return undefined;
  return maximumOf(readings, limited, { ...limited, regression: withFixed(regression, 1, limited.values[1]) });
}

/**
 * A test that stops long before depletion fits any Ks, and so any maximum. Its rate is still known to within what a
 * likely Ks would take off it. Undefined where a saturating law's own `parameters` need no such help, or it cannot be had.
 */
export function maximumAtLikelyKs(
  { fitter, subject: { largestKs }, coverage }: Pick<Comparison, 'fitter' | 'subject' | 'coverage'>,
  fit: Fit,
  { Ks, muMax, rMax }: Record<string, Quantity>,
): Quantity | undefined {
  const maximum = muMax ?? rMax;
  if (!largestKs || coverage.high < largestKs || !maximum || maximum.fixed) return undefined;
  const smallest = Math.min(SMALLEST_KS * fitter.sMax(), largestKs / 100);
  if (fit.model === 'zero-order')
    return fitter.lawOrNothing('monod') ? undefined : withKsHeld(fitter, fit, [smallest, largestKs]);
  if (!(fit.model in HALF_RATE_AT) || fit.law.size > 2 || Ks.identifiable) return undefined;

  const { lower, upper } = fit.regression.parameters[1];
  const range: [number, number] = [Math.max(lower, smallest), Math.min(upper, largestKs / HALF_RATE_AT[fit.model])];
  const [least = null, most = null] = maximum.interval ?? [];
  if (least && most && most <= LOOSE * least) {
    // So short a stretch bounds Ks only by luck.
    const reach = (maximum.value * (coverage.high + largestKs)) / (coverage.high + Math.min(Ks.value, largestKs));
    return isNarrow(coverage) ? { ...maximum, interval: [least, Math.max(most, reach)] } : undefined;
  }
  // A test that passed through the bend and bounds Ks by itself needs no assumption.
  const highestKs = Ks.interval?.[1] ?? Infinity;
  const isUnseen = coverage.reached > largestKs || highestKs > coverage.high;
  return isUnseen && range[0] < range[1] && highestKs > range[1] ? withKsLimited(fitter, fit, range) : undefined;
}
