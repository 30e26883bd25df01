import type { Ensemble } from '../../../inference/ensemble';
import { profileInterval } from '../../../inference/profile';
import { bounded, hull, pinsDown, type Interval } from '../../../inference/quantity';
import { tCritical } from '../../../numerics/distributions';
import { refit } from '../../../numerics/refit';
import { FINAL, withFixed } from '../../../numerics/regression';
import { bisect } from '../../../numerics/roots';
import { clamp, finiteOrNull } from '../../../numerics/vectors';
import { fitCurve, rateCurve, type CurveFit } from '../fitting/curve';
import { noiseFor } from '../fitting/evidence';
import type { DoseEffect, EffectiveDose } from '../result';
import { DOSE, doseRange, doseSpline, logLogistic, RESISTANT, weibull } from './curves';

export const EFFECTS = [50, 20, 10];

/** Moves a spline by a fifth of the way from one dose to the next. */
const BOW = 0.8;

/** The dose that inhibits by a percentage: zero if the lowest does already, and infinite if the highest does not. */
function crossing(rateAt: (dose: number) => number, percent: number, [low, high]: readonly [number, number]): number {
  const target = rateAt(0) * (1 - percent / 100);
  if (rateAt(high) > target) return Infinity;
  if (rateAt(low) < target) return 0;
  return Math.exp(bisect((place) => rateAt(Math.exp(place)) < target, Math.log(low), Math.log(high), 32));
}

/** By profile likelihood. For an effect outside the doses it says only how far inside them it could still lie. */
function lawInterval(fit: CurveFit, percent: number): Interval {
  const { readings } = fit;
  const [low, high] = doseRange(readings);
  const estimate = crossing(rateCurve(fit), percent, [low, high]);
  const dose = clamp(estimate, low, high);
  const curve =
    fit.curve.id === 'weibull'
      ? weibull(readings, percent / 100)
      : logLogistic(readings, fit.values.length > RESISTANT, percent / 100);
  const start = fit.values.with(DOSE, dose);
  const anchored = fitCurve(readings, curve, [start]);
  if (dose === estimate) return profileInterval(anchored.regression, anchored, noiseFor(anchored), DOSE).interval;

  const starts = [start, Float64Array.from(curve.starts[0])];
  const [atEdge] = starts
    .map((own) => refit(withFixed(anchored.regression, DOSE, dose), own, FINAL))
    .sort((a, b) => a.rss - b.rss);
  const noise = noiseFor(fit);
  const isRuledOut = atEdge.rss - fit.rss > tCritical(noise.degrees) ** 2 * noise.variance;
  const [lower, upper] = isRuledOut
    ? [high, low]
    : profileInterval(anchored.regression, { ...atEdge, rss: fit.rss }, noise, DOSE).interval;
  return estimate > high ? [lower, null] : [null, upper];
}

function effectiveDose(percent: number, fit: CurveFit, interval: Interval): EffectiveDose {
  const [low, high] = doseRange(fit.readings);
  const estimate = crossing(rateCurve(fit), percent, [low, high]);
  const outside = estimate > high ? 'above' : estimate < low ? 'below' : undefined;
  const identifiable = !outside && pinsDown(interval);
  return { percent, value: clamp(estimate, low, high), standardError: null, interval, identifiable, outside };
}

/** From the first fit, with an interval that allows for all. */
export function doseFromLaws(fits: readonly CurveFit[], percent: number): EffectiveDose {
  return effectiveDose(percent, fits[0], hull(fits.map((fit) => lawInterval(fit, percent))));
}

/** Between two doses a spline's course is a guess, so the interval also allows for one bowed either way. */
export function doseFromSpline(
  fit: CurveFit,
  shape: 'falling' | 'peaked',
  ensemble: Ensemble,
  percent: number,
): EffectiveDose {
  const [low, high] = doseRange(fit.readings);
  const bowed = [-BOW, BOW].flatMap((bow) => doseSpline(fit.readings, shape, bow) ?? []);
  const { lower, upper } = ensemble.band(({ values }) =>
    bowed.map((curve) => crossing(curve.bind(values), percent, [low, high])),
  );
  const intervals = lower.map((end, i): Interval => [
    Math.min(end, high) || null,
    finiteOrNull(Math.max(upper[i], low)),
  ]);
  return effectiveDose(percent, fit, hull(intervals));
}

/** Without a curve, the doses that surely do and do not have the effect still bound it. Without controls, only the first kind. */
export function doseFromBrackets(doses: readonly DoseEffect[], percent: number): EffectiveDose {
  const hasControls = doses[0].dose === 0;
  const upper = doses.find(({ inhibition }) => (inhibition?.interval?.[0] ?? -Infinity) > percent)?.dose ?? null;
  const short = doses.findLast(
    ({ dose, inhibition }) => (inhibition?.interval?.[1] ?? Infinity) < percent && dose < (upper ?? Infinity),
  );
  const lower = hasControls ? (short?.dose ?? null) : null;
  const [lowest, highest] = [doses.at(1)?.dose, doses[doses.length - 1].dose];
  const outside = lower === highest ? 'above' : hasControls && upper === lowest ? 'below' : undefined;
  return { percent, ...bounded(upper ?? highest, [lower, upper], false), outside };
}
