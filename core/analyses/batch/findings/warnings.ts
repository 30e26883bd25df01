import { NOTABLE_WIDENING } from '../../../inference/autocorrelation';
import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import { succeeded } from '../../../input/input-error';
import { modelLabel } from '../../../report/parameter-names';
import { checkBreach } from '../../../study/checks/check';
import { fitOf } from '../../../study/laws/result';
import type { BatchComparison } from '../models/comparison';
import type { KineticsResult } from '../result';
import { lawBreach } from './law-breach';

/** What the reader must know about the fits before trusting their numbers. */
export function fitWarnings({ outcomes, coverage, fitter }: BatchComparison, result: KineticsResult): string[] {
  const { readings: study } = fitter;
  const warnings: string[] = [];
  const differ = result.sharedKinetics?.shared === false;
  for (const [model, outcome] of outcomes) {
    if (!succeeded(outcome)) warnings.push(outcome.message);
    else if (!outcome.converged && !differ)
      warnings.push(`${modelLabel(model)} did not converge; its values are the best found.`);
  }
  const best = fitOf(result, result.recommended);
  const { lackOfFit, widening = 1, autocorrelation = 0 } = best.residualChecks ?? {};
  const breach = lawBreach(result);
  if (breach && !(differ && result.stretches) && !checkBreach(result)) warnings.push(breach.advice);
  if (!breach && lackOfFit && lackOfFit.pValue < MISFIT_LEVEL && lackOfFit.against !== 'spline') {
    const yardstick = lackOfFit.against === 'sigma' ? 'the stated measurement errors' : 'the scatter of the replicates';
    warnings.push(
      `${modelLabel(best.model)} shows lack of fit against ${yardstick}; treat its numbers as approximate.`,
    );
  }
  if (widening >= NOTABLE_WIDENING && !breach) {
    warnings.push(
      `The residuals are autocorrelated (lag one ${autocorrelation.toFixed(2)}), so intervals and tests are about ${widening.toFixed(1)} times wider than for independent readings.`,
    );
  }

  if (best.parameters.b?.interval?.[1] === null) {
    warnings.push(
      'The data set no upper limit on decay, and faster growth can make up for faster decay. Intervals that depend on it are therefore open, and the bands could be wider than drawn. Fix b at a known value (--fix b=...) to narrow them.',
    );
  } else if (study.reactor === 'growth' && best.parameters.Y.identifiable === false) {
    warnings.push(
      'Too little growth shows for the yield to be determined. Consider treating the biomass as constant (--constant-biomass).',
    );
  }
  if (result.knots && coverage.high > 1.05 * fitter.sMax()) {
    warnings.push(
      `The data reach ${+coverage.high.toPrecision(3)}, beyond the last knot at ${fitter.sMax()}; there the splines are an extrapolation along their tangent.`,
    );
  }

  if (outcomes.has('root'))
    warnings.push('The root law depends on the unit of concentration; its Ks is not a concentration.');
  return warnings;
}
