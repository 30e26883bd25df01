import { isSplineFit, type Fit } from '../../../fitting/fit';
import type { Coverage } from '../../../inference/coverage';
import { Ensemble } from '../../../inference/ensemble';
import { pinsDown } from '../../../inference/quantity';
import { noiseOf } from '../../../inference/scoring';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { bSplineCoefficients } from '../../../numerics/b-spline';
import { evenGrid, gradedGrid } from '../../../numerics/vectors';
import type { Account } from '../../../study/laws/choose-account';
import { uncertaintyIn } from '../../../study/laws/compare';
import { describeFit, estimatesOf, tabulated, type Depth } from '../../../study/laws/describe';
import { correlationsOf, scaledRates } from '../../../study/laws/parameter-quantities';
import type { Ranked } from '../../../study/laws/recommend';
import type { Estimates, TabulatedCurve } from '../../../study/laws/result';
import { factorTo20C } from '../../../study/runs';
import type { BatchFitter } from '../models/batch-fitter';
import type { BatchComparison } from '../models/comparison';
import type { FitResult, KineticsResult, Part } from '../result';
import { lastTime, type Study } from '../study/study';
import { derivedQuantities } from './derived';
import { consequenceOf } from './plant-design';
import { coverageOf } from './sampled-range';

const EVEN_POINTS = 251;
const GRADED_POINTS = 161;

/** The curve for figures and lookup tables, which must resolve the bend near zero. */
export function gradedCurve(comparison: BatchComparison, entry: Ranked, withBand = false): TabulatedCurve {
  const ensemble = withBand ? uncertaintyIn(comparison, entry.fit).ensemble : undefined;
  return tabulated(gradedGrid(comparison.fitter.sMax(), GRADED_POINTS), entry, ensemble);
}

/** What a fit means for this reactor and for the plant. */
function consequences(
  study: Study,
  fit: Fit,
  { parameters, derived }: Estimates,
  coverage: Coverage,
  design: Part<'design'> | undefined,
  ensemble?: Ensemble,
): Pick<FitResult, 'derived' | 'design'> {
  const best = ensemble?.best ?? { curve: rateCurveOf(fit.law, fit.values), values: fit.values };
  const own = derivedQuantities(study, fit, best, parameters, ensemble);
  return {
    derived: (derived ?? own) && { ...derived, ...own },
    design: ensemble && design && consequenceOf(fit, ensemble, design, coverage, lastTime(study)),
  };
}

/** One model's entry in the result. `design` is what all models are compared under. */
export function describeModel(
  comparison: BatchComparison,
  entry: Ranked,
  depth: Depth,
  design?: Part<'design'>,
): FitResult {
  const { fitter, coverage } = comparison;
  const { readings: study } = fitter;
  const { weighed, temperature } = study.reference;
  const { fit } = entry;
  const described = describeFit(comparison, entry, evenGrid(0, fitter.sMax(), EVEN_POINTS), depth);
  const { parameters } = described;
  const { ensemble } = depth === 'estimates' ? {} : uncertaintyIn(comparison, fit);
  return {
    ...described,
    ...consequences(study, fit, described, coverage, design, ensemble),
    specificRates: weighed === null ? undefined : scaledRates(parameters, 1 / weighed),
    at20C: temperature && scaledRates(parameters, factorTo20C(temperature)),
    correlations: correlationsOf(fit, noiseOf(study, fit)),
    spline: isSplineFit(fit)
      ? { knots: [...fit.law.knots], coefficients: bSplineCoefficients(fit.law.cubic(fit.values)) }
      : undefined,
  };
}

/** The accounts that were not chosen, as far as key results must allow for them. An unseen lag bears only on the time to a target. */
export function describeAlternatives(
  { accounts, subject }: BatchComparison,
  { design, inhibition }: Pick<KineticsResult, 'design' | 'inhibition'>,
): Part<'alternatives'> {
  const describe = ({ fitter, fit, rivals }: Account<BatchFitter>): Part<'alternatives'>[number] => {
    const fitting = { fitter, subject, coverage: coverageOf(fitter.readings, fit) };
    const estimates = estimatesOf(fitting, fit, true);
    const { ensemble } = uncertaintyIn(fitting, fit);
    const own = consequences(fitter.readings, fit, estimates, fitting.coverage, design, ensemble);
    return { rivals, ...estimates, ...own, design: own.design && { ...own.design, effluentCurve: undefined } };
  };
  const { asGood = [], unseenLag } = accounts ?? {};
  const described = asGood.map(describe);
  // The lag was tried with saturating laws, which say nothing of an inhibited test.
  if (unseenLag?.fitter.readings.reactor !== 'constant-biomass' || inhibition?.verdict === 'present') return described;
  const lagged = describe(unseenLag);
  return pinsDown(lagged.design?.timeToTarget?.interval ?? [null, null])
    ? [...described, { ...lagged, parameters: {}, derived: undefined }]
    : described;
}
