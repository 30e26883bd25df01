import { isSplineFit } from '../../../fitting/fit';
import type { Account, Verdict } from '../../../inference/choose-account';
import { correlationsOf, quantitiesOf, scaledRates } from '../../../inference/parameter-quantities';
import { pinsDown } from '../../../inference/quantity';
import type { Ranked } from '../../../inference/recommend';
import { residualChecksOf } from '../../../inference/residual-checks';
import { fitScores, noiseOf } from '../../../inference/scoring';
import { uncertaintyOf, type Uncertainty } from '../../../inference/uncertainty';
import { bSplineCoefficients } from '../../../numerics/b-spline';
import { evenGrid, gradedGrid } from '../../../numerics/vectors';
import type { BatchFitter } from '../models/batch-fitter';
import type { Comparison } from '../models/comparison';
import type { Curve, FitResult, KineticsResult, Part } from '../result';
import { lastTime } from '../study/study';
import { derivedQuantities } from './derived';
import { consequenceOf } from './plant-design';
import { coverageOf } from './sampled-range';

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
  const parameters = quantitiesOf(
    fit,
    curve,
    noise,
    coverage,
    { substrateUnit: context.units.S ?? '', schedule: comparison.schedule },
    uncertainty,
  );
  const { weighed: sludge } = study.reference;
  return {
    ...fitScores(fit, aicc),
    parameters,
    specificRates: sludge === null ? undefined : scaledRates(parameters, 1 / sludge),
    at20C: context.temperature && scaledRates(parameters, context.temperature.factor),
    correlations: correlationsOf(fit, noise),
    spline: isSplineFit(fit)
      ? { knots: [...fit.law.knots], coefficients: bSplineCoefficients(fit.law.cubic(fit.values)) }
      : undefined,
    rateCurve: tabulate(evenGrid(0, fitter.sMax(), EVEN_POINTS), entry, uncertainty),
    residualChecks: residualChecksOf(study, fit, reference),
    design:
      uncertainty &&
      context.design &&
      consequenceOf(fit, uncertainty.ensemble, context.design, coverage, lastTime(study)),
    derived: derivedQuantities(study, fit, { curve, values: fit.values }, parameters, uncertainty?.ensemble),
  };
}

/** The accounts that were not chosen, as far as key results must allow for them. An unseen lag bears only on the time to a target. */
export function describeAlternatives(
  { asGood, unseenLag }: Verdict<BatchFitter>,
  context: KineticsResult,
  seed: number,
): Part<'alternatives'> {
  const described = asGood.map((account) => describeAlternative(account, context, seed));
  if (!unseenLag || context.reactor !== 'constant-biomass') return described;
  const { rivals, model, design } = describeAlternative(unseenLag, context, seed);
  const isBounded = design?.timeToTarget && pinsDown(design.timeToTarget.interval);
  return isBounded ? [...described, { rivals, model, design, parameters: {} }] : described;
}

function describeAlternative(
  { fitter, fit, rivals }: Account<BatchFitter>,
  context: KineticsResult,
  seed: number,
): Part<'alternatives'>[number] {
  const study = fitter.readings;
  const coverage = coverageOf(study, fit);
  const uncertainty = uncertaintyOf(fitter, fit, coverage, seed);
  const { ensemble } = uncertainty;
  const parameters = quantitiesOf(
    fit,
    ensemble.best.curve,
    noiseOf(study, fit),
    coverage,
    { substrateUnit: context.units.S ?? '' },
    uncertainty,
  );
  return {
    rivals,
    model: fit.model,
    parameters,
    design: context.design && {
      ...consequenceOf(fit, ensemble, context.design, coverage, lastTime(study)),
      effluentCurve: undefined,
    },
    derived: derivedQuantities(study, fit, ensemble.best, parameters, ensemble),
  };
}
