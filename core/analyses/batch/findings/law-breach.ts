import { seriesName } from '../../../data/columns/series-names';
import type { Quantity } from '../../../inference/quantity';
import { highestYield } from '../../../kinetics/physical-limits';
import { checkBreach } from '../../../study/checks/check';
import { fitOf, isMisfit, isRejected, misfitBreach } from '../../../study/laws/result';
import { breachOf, check, checkAgainst, type Breach } from '../../../study/rules/breach';
import { figures, percent, withUnit } from '../../../text/numbers';
import { perDay, ratioUnit } from '../../../units/quoted';
import type { FitResult, KineticsResult } from '../result';

/** Why no rate law may be taken from this result; undefined if one may. */
export function lawBreach(result: KineticsResult): Breach | undefined {
  const { sharedKinetics, stretches = [], growthAfterDepletion, series } = result;
  const name = seriesName(series?.S, 'S');
  const failed = checkBreach(result);
  if (failed) return failed;
  if (sharedKinetics?.shared === false)
    return check(
      'tests-differ',
      sharedKinetics.pValue,
      stretches.length > 1
        ? `The ${stretches.length} runs of ${name} do not share one rate law, so each has only its own removal rate.`
        : 'These tests do not share one rate law, so no joint fit should be used; analyse them one at a time.',
    );
  if (growthAfterDepletion)
    return breachOf(
      'other-food',
      `The biomass goes on growing, by ${percent(growthAfterDepletion - 1)}, after the ${name} is gone, so it has another food, and no growth rate, yield or washout age can be taken from this test.`,
    );
  if (isMisfit(result))
    return misfitBreach(
      result,
      'No model tried fits these readings: each misses them in a pattern that scatter cannot explain, so no rate law or design figure is given.',
    );
  return result.reactor === 'growth' ? impossibleGrowth(result) : undefined;
}

function impossibleGrowth(result: KineticsResult): Breach | undefined {
  const { series, units, timeUnit } = result;
  const { Y, b } = fitOf(result, result.recommended).parameters;
  const atLeast = (own: Quantity): number =>
    own.fixed ? 0 : (own.interval?.[0] ?? (own.identifiable ? own.value : 0));
  const mostYield = highestYield(series?.S, units.S, units.X);
  const notOrganisms = `The solids change by more than the ${seriesName(series?.S, 'S')} could supply (a yield above ${withUnit(figures(mostYield, 2), ratioUnit(units.X, units.S))}), so they are not the organisms at work; treat them as a sludge concentration.`;
  return (
    checkAgainst('impossible-yield', atLeast(Y), mostYield, notOrganisms) ??
    checkAgainst('impossible-yield', Y.fixed ? 0 : Y.value, 2 * mostYield, notOrganisms) ??
    check(
      'impossible-decay',
      timeUnit ? atLeast(b) * perDay(timeUnit).factor : 0,
      'The biomass falls faster than any sludge decays, so no growth rate or washout age is given; check the time unit and the solids.',
    )
  );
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
