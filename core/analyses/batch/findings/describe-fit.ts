import { effectiveParameters, isSplineFit } from '../../../fitting/fit';
import { correlationsOf, quantitiesOf, scaledRates } from '../../../inference/parameter-quantities';
import type { Ranked } from '../../../inference/recommend';
import { residualChecksOf } from '../../../inference/residual-checks';
import { noiseOf, wrmsrOf } from '../../../inference/scoring';
import type { Uncertainty } from '../../../inference/uncertainty';
import { bSplineCoefficients } from '../../../numerics/b-spline';
import { evenGrid, finiteOrNull, gradedGrid } from '../../../numerics/vectors';
import type { Comparison } from '../models/comparison';
import type { Curve, FitResult, KineticsResult } from '../result';
import { consequenceOf } from './plant-design';

const EVEN_POINTS = 251;
const GRADED_POINTS = 161;

function tabulate(substrate: number[], { curve }: Ranked, uncertainty?: Uncertainty): Curve {
  if (!uncertainty) return { substrate, rate: substrate.map(curve) };
  const { value, lower, upper } = uncertainty.ensemble.band((member) => substrate.map(member.curve));
  return { substrate, rate: value, lower, upper };
}

/** The curve for figures and lookup tables, which must resolve the bend near zero. */
export function gradedCurve({ fitter }: Comparison, entry: Ranked, uncertainty?: Uncertainty): Curve {
  return tabulate(gradedGrid(fitter.sMax(), GRADED_POINTS), entry, uncertainty);
}

/** One model's entry in the result. Without `uncertainty` it has estimates and standard errors only. */
export function describeFit(
  comparison: Comparison,
  entry: Ranked,
  context: KineticsResult,
  uncertainty?: Uncertainty,
): FitResult {
  const { study, fitter, coverage, reference } = comparison;
  const { fit, aicc, curve } = entry;
  const noise = noiseOf(study, fit);
  const parameters = quantitiesOf(fit, curve, noise, coverage, context.units.S ?? '', uncertainty);
  const { sludge } = study.tests[0];
  return {
    model: fit.model,
    converged: fit.converged,
    wrmsr: wrmsrOf(fit),
    rss: fit.rss,
    aicc: finiteOrNull(aicc),
    effectiveParameters: effectiveParameters(fit),
    parameters,
    specificRates: sludge === null ? undefined : scaledRates(parameters, 1 / sludge),
    at20C: context.temperature && scaledRates(parameters, context.temperature.factor),
    correlations: correlationsOf(fit, noise),
    spline: isSplineFit(fit)
      ? { knots: [...fit.law.knots], coefficients: bSplineCoefficients(fit.law.cubic(fit.values)) }
      : undefined,
    rateCurve: tabulate(evenGrid(0, fitter.sMax(), EVEN_POINTS), entry, uncertainty),
    residualChecks: residualChecksOf(study, fit, reference),
    design: uncertainty && context.design && consequenceOf(fit, uncertainty.ensemble, context.design, coverage),
  };
}
