import { seriesName } from '../../../data/columns/series-names';
import type { Quantity } from '../../../inference/quantity';
import { REJECTED } from '../../../inference/recommend';
import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import { FASTEST_DECAY_PER_DAY, highestYield } from '../../../kinetics/physical-limits';
import { figures, percent, withUnit } from '../../../text/numbers';
import { perDay, ratioUnit } from '../../../units/quoted';
import type { FitResult, KineticsResult } from '../result';

function checksOf({ fits, recommended }: KineticsResult): FitResult['residualChecks'] {
  return fits.find(({ model }) => model === recommended)?.residualChecks;
}

/** Results from before misfit was judged have only the test of lack of fit. */
export function isMisfit(result: KineticsResult): boolean {
  const checks = checksOf(result);
  return checks?.misfit ?? (checks?.lackOfFit?.pValue ?? 1) < MISFIT_LEVEL;
}

export function isRejected({ fits, recommended }: KineticsResult, fit: FitResult, margin = REJECTED): boolean {
  const best = fits.find(({ model }) => model === recommended);
  // With few readings a model can trail far behind for its parameters alone, which is no evidence against it.
  const fitsWorse = (fit.rss ?? Infinity) > 1.001 * (best?.rss ?? Infinity);
  return fit.error !== undefined || (fitsWorse && (fit.aicc ?? -Infinity) > (best?.aicc ?? Infinity) + margin);
}

/** Why no rate law may be taken from this result, as a sentence; undefined if one may. */
export function obstacleOf(result: KineticsResult): string | undefined {
  const { sharedKinetics, stretches = [], growthAfterDepletion, series } = result;
  const name = seriesName(series?.S, 'S');
  if (sharedKinetics?.shared === false) {
    return stretches.length > 1
      ? `The ${name} was dosed ${stretches.length} times and the runs do not share one rate law, so each has only its own removal rate.`
      : 'These tests do not share one rate law, so no joint fit should be used; analyse them one at a time.';
  }
  if (growthAfterDepletion)
    return `The biomass goes on growing, by ${percent(growthAfterDepletion - 1)}, after the ${name} is gone, so it has another food, and no growth rate, yield or washout age can be taken from this test.`;
  if (isMisfit(result))
    return 'No model tried fits these readings: each misses them in a pattern that scatter cannot explain, so no rate law or design figure is given.';
  return impossibleGrowth(result);
}

function impossibleGrowth({ fits, recommended, reactor, series, units, timeUnit }: KineticsResult): string | undefined {
  if (reactor !== 'growth') return undefined;
  const { Y, b } = fits.find(({ model }) => model === recommended)?.parameters ?? {};
  const exceeds = (own: Quantity | undefined, limit: number): boolean =>
    own !== undefined && !own.fixed && (own.interval?.[0] ?? (own.identifiable ? own.value : 0)) > limit;
  const mostYield = highestYield(series?.S, units.S, units.X);
  if (exceeds(Y, mostYield) || (Y && !Y.fixed && Y.value > 2 * mostYield))
    return `The solids change by more than the ${seriesName(series?.S, 'S')} could supply (a yield above ${withUnit(figures(mostYield, 2), ratioUnit(units.X, units.S))}), so they are not the organisms at work; treat them as a sludge concentration.`;
  if (timeUnit && exceeds(b, FASTEST_DECAY_PER_DAY / perDay(timeUnit).factor))
    return 'The biomass falls faster than any sludge decays, so no growth rate or washout age is given; check the time unit and the solids.';
  return undefined;
}

const REJECTION = 'The readings reject this model, so do not use its parameters, however narrow their intervals.';

/** A wrong law's intervals say only how firmly it is wrong. */
export function withRejectionsNoted(result: KineticsResult): KineticsResult {
  const noted = (fit: FitResult): FitResult['parameters'] =>
    Object.fromEntries(
      Object.entries(fit.parameters).map(([name, own]) => [name, own.fixed ? own : { ...own, advice: REJECTION }]),
    );
  return {
    ...result,
    fits: result.fits.map((fit) => (isRejected(result, fit) ? { ...fit, parameters: noted(fit) } : fit)),
  };
}
