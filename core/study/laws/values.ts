import { spanning } from '../../inference/named-quantity';
import { bounded, scaled, type Quantity } from '../../inference/quantity';
import { canFall, lawById } from '../../kinetics/models';
import { lowestBy } from '../../numerics/vectors';
import { figures, withUnit } from '../../text/numbers';
import { checkAgainst, unless, type Breach } from '../rules/breach';
import { AICC_TIE, MONOD_HEAD_START } from './recommend';
import { fitOf, isRejected, type Estimates, type LawFit, type LawResult } from './result';

/** For Tessier's and the tanh law, the multiple of their Ks at which the rate is half its maximum. */
export const HALF_RATE_AT: Record<string, number> = { monod: 1, haldane: 1, tessier: Math.LN2, tanh: Math.atanh(0.5) };

/** A law whose peak is within this share of its maximum-rate constant can be quoted by that constant. */
const NEAR_ENOUGH = 0.9;
/** As multiples of the highest concentration. A spline's is measured from its own highest rate, so a straight line has a half. */
const FURTHEST_HALF_SATURATION = { law: 2, spline: 0.3 };

/** The models that a value must allow for: the recommended one, then Monod, which a design will use, and any saturating law that fits better. */
export function modelsHeard<Described extends LawFit>(law: LawResult<Described>): Described[] {
  const best = fitOf(law, law.recommended);
  const monod = law.fits.filter(
    (fit) => fit.model === 'monod' && fit !== best && !isRejected(law, fit, MONOD_HEAD_START),
  );
  const better = law.fits.filter(
    ({ model, aicc }) =>
      model in HALF_RATE_AT && (aicc ?? Infinity) < (best.aicc ?? -Infinity) - AICC_TIE && !canFall(lawById(model)),
  );
  return [best, ...monod, ...better];
}

/** The value of the first model that has one, with the doubts of all. */
export function allowingFor<Own>(
  heard: readonly Own[],
  read: (fit: Own) => Quantity | undefined,
): Quantity | undefined {
  const quantities = heard.flatMap((fit) => read(fit) ?? []);
  const first = quantities.at(0);
  if (!first?.interval) return first;
  const { advice } = quantities.find((own) => own.advice) ?? first;
  return { ...spanning(quantities.filter(({ interval }) => interval)), advice };
}

function maximumRate({ parameters, derived }: Estimates): Quantity | undefined {
  return derived?.likelyMaximum ?? parameters.muMax ?? parameters.rMax ?? parameters.peakRate;
}

function halfSaturation({ model, parameters: { Ks, halfSaturation: own } }: Estimates): Quantity | undefined {
  return Ks && model in HALF_RATE_AT ? scaled(Ks, HALF_RATE_AT[model]) : (Ks ?? own);
}

/** Haldane's maximum-rate constant is what the rate would be without inhibition, and the sludge never reaches it. */
function peakRate({ rateCurve, parameters }: LawFit, highestSampled: number): Quantity | undefined {
  const constant = parameters.muMax ?? parameters.rMax;
  if (!rateCurve || !constant) return undefined;
  const { substrate, rate, lower, upper } = rateCurve;
  const at = lowestBy([...rate.keys()], (i) => -rate[i]);
  if (substrate[at] >= highestSampled || at === rate.length - 1 || rate[at] > NEAR_ENOUGH * constant.value)
    return undefined;
  return { ...bounded(rate[at], [null, null], true), interval: lower && upper && [lower[at], upper[at]] };
}

/** A rate that is still rising steeply at the highest concentration says nothing of where it levels off. */
function checkSaturation({ model, parameters }: LawFit, highest: number, unit: string): Breach | undefined {
  const { Ks, halfSaturation: ofSpline, peakSubstrate } = parameters;
  const advice = `The rate is still rising at ${withUnit(figures(highest), unit)}; repeat the test from five times that.`;
  const [half, limit] = ofSpline
    ? [peakSubstrate.identifiable ? undefined : ofSpline, FURTHEST_HALF_SATURATION.spline]
    : [['monod', 'tessier', 'tanh'].includes(model) && !Ks.fixed ? Ks : undefined, FURTHEST_HALF_SATURATION.law];
  return half?.identifiable ? checkAgainst('still-rising', half.value / highest, limit, advice) : undefined;
}

export interface LawValues {
  maximum?: Quantity;
  /** The highest rate that is reached, where inhibition keeps that well below the maximum. */
  peak?: Quantity;
  halfSaturation?: Quantity;
  /** Whether the maximum's interval rests on the largest likely Ks. */
  limitsKs: boolean;
}

/** What a study says of a process, allowing for every law and every other account that the readings leave standing. */
export function lawValues(law: LawResult, alternatives: readonly Estimates[], unit: string): LawValues {
  const [best, ...others] = modelsHeard(law);
  const heard = [best, ...others, ...alternatives];
  const [, highest] = law.coveredRange;
  const rising = checkSaturation(best, highest, unit);
  const levelled = (own?: Quantity): Quantity | undefined => own && unless(rising, own, rising && [null, null]);
  const peak = peakRate(best, highest);
  // The Ks of such laws as Moser's and Contois's is no concentration, and cannot be set beside another's.
  const isComparable = best.model in HALF_RATE_AT || !best.parameters.Ks;
  return {
    maximum: levelled(allowingFor(heard, maximumRate)),
    peak: peak && allowingFor(heard, (fit) => (fit === best ? peak : maximumRate(fit))),
    halfSaturation: levelled(allowingFor(isComparable ? heard : [best], halfSaturation)),
    limitsKs: heard.some(({ derived }) => derived?.likelyMaximum),
  };
}
