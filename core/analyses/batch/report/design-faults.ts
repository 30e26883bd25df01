import { figures, withUnit } from '../../../text/numbers';
import type { FitResult, KineticsResult } from '../result';
import { fitOf, spokenUnits } from './units';

export function targetLabel(result: KineticsResult): string {
  return `Time from ${figures(result.design?.influent)} to ${withUnit(figures(result.design?.target), spokenUnits(result).concentration)}`;
}

/** Why the time to the target may not be given, judged by the readings and by what is never removed. */
export function targetFault(result: KineticsResult): string | undefined {
  const { design, parameters } = fitOf(result, result.recommended);
  const { influent = 0, target = 0, seenBetween: [after, before] = [null, null] } = result.design ?? {};
  const [soonest, latest] = design?.timeToTarget?.interval ?? [null, null];
  if (target >= influent) return 'The target is not below the starting concentration.';
  if (parameters.residual && target <= parameters.residual.value)
    return `The target lies below the ${withUnit(figures(parameters.residual.value, 2), spokenUnits(result).concentration)} that is never removed.`;
  const isContradicted = (latest ?? Infinity) < 0.95 * (after ?? 0) || (soonest ?? 0) > 1.05 * (before ?? Infinity);
  return isContradicted ? 'The readings themselves pass the target at another time than the model does.' : undefined;
}

/** Faster growth makes up for faster decay, so without a limit on decay neither growth nor yield is known. */
export function decayFault({ parameters: { b } }: Pick<FitResult, 'parameters'>): string | undefined {
  return b?.interval?.[1] === null
    ? 'The data set no upper limit on decay: fix it at a known value, or go on measuring the biomass after the substrate is gone.'
    : undefined;
}

export function growthFault(fit: Pick<FitResult, 'parameters'>): string | undefined {
  return (
    decayFault(fit) ??
    (fit.parameters.Y?.identifiable === false ? 'Too little growth shows for a washout age.' : undefined)
  );
}

/** As multiples of the highest concentration. A spline's is measured from its own highest rate, so a straight line has a half. */
const FURTHEST_HALF_SATURATION = { law: 2, spline: 0.3 };

/** A rate that is still rising steeply at the highest concentration says nothing of where it levels off. */
export function saturationFault(result: KineticsResult): string | undefined {
  const { model, parameters } = fitOf(result, result.recommended);
  const { Ks, halfSaturation, peakSubstrate } = parameters;
  const [, highest] = result.coveredRange;
  const isBeyond = halfSaturation
    ? halfSaturation.identifiable &&
      !peakSubstrate.identifiable &&
      halfSaturation.value > FURTHEST_HALF_SATURATION.spline * highest
    : ['monod', 'tessier', 'tanh'].includes(model) &&
      Ks.identifiable &&
      !Ks.fixed &&
      Ks.value > FURTHEST_HALF_SATURATION.law * highest;
  return isBeyond
    ? `The rate is still rising at ${withUnit(figures(highest), spokenUnits(result).concentration)}; repeat the test from five times that.`
    : undefined;
}
