import type { Experiment } from '../../../data/experiment';
import { isSplineFit } from '../../../fitting/fit';
import { findSeries, observationCount } from '../../../fitting/readings';
import { scaled } from '../../../inference/quantity';
import { outliersOf } from '../../../inference/residual-checks';
import { errorSizes } from '../../../inference/shared-errors';
import { succeeded } from '../../../input/input-error';
import { factorTo20C } from '../../../study/runs';
import type { Comparison } from '../models/comparison';
import type { FitResult, KineticsResult } from '../result';
import { growthAfterDepletion } from '../study/solids';
import type { Study } from '../study/study';
import type { CutRecord } from '../study/usable-readings';
import { describeFit, gradedCurve } from './describe-fit';
import { plotSeriesOf, recordPlot } from './plot-series';
import { removalRateOf } from './removal-rate';

/** The result as soon as the models are fitted: everything but intervals, bands and the test of inhibition. */
export function firstResult(
  comparison: Comparison,
  { timeUnit, units, identities = {} }: Experiment,
  records: readonly CutRecord[],
  plots: boolean,
): KineticsResult {
  const { study, fitter, ranked, outcomes, reference, coverage, knots } = comparison;
  const {
    settings,
    reference: { temperature, sludge: grams },
  } = study;
  const fits = ranked.map(({ fit }) => fit);
  const result: KineticsResult = {
    analysis: 'fit',
    reactor: study.reactor,
    timeUnit,
    units: {
      S: units.S ?? units.P,
      P: units.P,
      X: units.X ?? (grams !== null && grams === study.reference.weighed ? 'g/L' : undefined),
      rate: units.rate,
    },
    series: { S: identities.S, P: identities.P, X: identities.X, rate: identities.rate },
    tests: study.tests.map(({ weighed, ...run }) => ({ ...run, sludge: weighed, gramsPerLitre: run.sludge })),
    observations: observationCount(study),
    warnings: [],
    sigma: errorSizes(study, reference),
    coveredRange: [coverage.low, coverage.high],
    referenceBiomass: outcomes.has('contois') ? fitter.guess.scales.biomass : undefined,
    fits: [],
    ranking: fits.map(({ model }) => model),
    recommended: comparison.recommended.fit.model,
    knots: fits.some(isSplineFit)
      ? { ...knots, spacing: settings.knotSpacing ?? 'graded', sMax: fitter.sMax() }
      : undefined,
    explanation: comparison.verdict?.explanation,
    stretches: records.length > 0 ? records.flatMap(({ stretches }) => stretches) : undefined,
    growthAfterDepletion: otherFood(study),
    library: comparison.library,
    outliers: outliersOf(study, reference),
    temperature: temperature && { ...temperature, factor: factorTo20C(temperature) },
  };
  const removals = study.tests.map((_, test) => removalRateOf(study, reference, test));
  const removal = removals.length === 1 ? removals[0] : undefined;
  if (removals.length > 1 && removals.some(Boolean))
    result.removalRates = removals.flatMap((own, test) => (own ? [{ ...scaled(own, 1), test }] : []));
  const { weighed: sludge } = study.reference;
  result.removalRate = removal && {
    ...removal,
    specific: sludge === null ? undefined : scaled(removal, 1 / sludge),
    at20C: result.temperature && scaled(removal, result.temperature.factor),
  };
  result.fits = [...outcomes].map(([model, outcome]): FitResult => {
    const entry = ranked.find(({ fit }) => fit === outcome);
    if (entry) return describeFit(comparison, entry, result);
    return {
      model,
      converged: false,
      error: succeeded(outcome) ? '' : outcome.message,
      wrmsr: null,
      rss: null,
      aicc: null,
      parameters: {},
    };
  });
  if (plots) {
    const curves = Object.fromEntries(ranked.map((entry) => [entry.fit.model, gradedCurve(comparison, entry)]));
    result.plots = {
      series: plotSeriesOf(study, fits),
      curves,
      records: records.length > 0 ? records.map(recordPlot) : undefined,
    };
  }
  return result;
}

function otherFood(study: Study): number | undefined {
  const factors = study.tests.map((_, test) => {
    const [substrate, solids] = (['S', 'X'] as const).map((variable) => findSeries(study, test, variable));
    return substrate && solids && growthAfterDepletion(substrate, solids);
  });
  return factors.find((factor) => factor !== undefined);
}
