import { inCommonUnits } from '../../data/common-units';
import type { Experiment } from '../../data/experiment';
import { isSplineFit } from '../../fitting/fit';
import { observationCount, variablesOf } from '../../fitting/readings';
import { testInhibition } from '../../inference/inhibition-test';
import { scaled } from '../../inference/quantity';
import { lawsWithinBand } from '../../inference/recommend';
import { MISFIT_LEVEL, outliersOf } from '../../inference/residual-checks';
import { noiseOf } from '../../inference/scoring';
import { uncertaintyOf } from '../../inference/uncertainty';
import { succeeded } from '../../input/input-error';
import { modelById } from '../../kinetics/models';
import { DEFAULT_THETA } from '../../kinetics/typical-values';
import { DEFAULT_SEED, seededRandom } from '../../numerics/random';
import type { Progress, Request } from '../analysis';
import { describeFit, gradedCurve } from './findings/describe-fit';
import { designBasis } from './findings/plant-design';
import { plotSeriesOf } from './findings/plot-series';
import { removalRateOf } from './findings/removal-rate';
import { sharedKineticsProbability } from './findings/shared-kinetics';
import { validate } from './findings/validation';
import { fitWarnings } from './findings/warnings';
import { startsAlike } from './models/batch-fitter';
import { compareModels, type Comparison } from './models/comparison';
import type { FitResult, KineticsResult, Part } from './result';
import type { KineticsSettings } from './settings';
import { prepareStudy } from './study/prepare-study';

/** The whole analysis. The fits are reported as soon as they exist, and each slower finding as it is added. */
export function analyseKinetics(
  request: Request<KineticsSettings>,
  report: (progress: Progress<KineticsResult>) => void = () => undefined,
): KineticsResult {
  const { settings } = request;
  const notes: string[] = [];
  const experiments = inCommonUnits(request.experiments[0], request.experiments, notes);
  const { study, models } = prepareStudy(experiments, settings, notes);
  report({ stage: 'Fitting the models', fraction: 0 });
  const comparison = compareModels(study, models);
  const result = firstResult(comparison, experiments[0], request.plots ?? false);
  if (request.validation?.length) {
    const others = inCommonUnits(experiments[0], request.validation, notes);
    const { validation, series } = validate(
      comparison.study,
      comparison.ranked.map(({ fit }) => fit),
      others,
      comparison.coverage,
    );
    result.validation = validation;
    if (result.plots) result.plots.validation = series;
  }
  const pValue = sharedKineticsProbability(comparison.fitter);
  if (pValue !== undefined) result.sharedKinetics = { shared: pValue >= MISFIT_LEVEL, pValue };
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  if (settings.quick) return result;

  const { fitter, ranked, recommended, reference, coverage, knots } = comparison;
  const seed = settings.seed ?? DEFAULT_SEED;
  const steps = ranked.length + 2;
  report({ stage: 'Testing for inhibition', fraction: 1 / steps, partial: result });
  result.inhibition = testInhibition(
    fitter,
    knots.count,
    noiseOf(comparison.study, reference),
    coverage,
    seededRandom(seed, 'inhibition'),
    startsAlike(fitter),
  );
  // Tests that differ in their sludge can mimic a rate that falls with concentration, or hide one.
  if (result.sharedKinetics?.shared === false)
    Object.assign(result.inhibition, { verdict: 'undecided', peakSubstrate: undefined });
  result.design = designBasis(
    comparison.study,
    recommended.fit,
    { curve: recommended.curve, values: recommended.fit.values },
    coverage,
    result.timeUnit,
  );

  [recommended, ...ranked.filter((entry) => entry !== recommended)].forEach((entry, done) => {
    const { model } = entry.fit;
    report({ stage: `Intervals for ${modelById(model).label}`, fraction: (done + 2) / steps, partial: result });
    const uncertainty = uncertaintyOf(fitter, entry.fit, coverage, seed);
    result.fits[models.indexOf(model)] = describeFit(comparison, entry, result, uncertainty);
    if (result.plots) result.plots.curves[model] = gradedCurve(comparison, entry, uncertainty);
    if (result.library?.bestSpline === model)
      result.library.withinBand = lawsWithinBand(ranked, uncertainty.ensemble, coverage);
  });
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  return result;
}

function firstResult(comparison: Comparison, { timeUnit, units }: Experiment, plots: boolean): KineticsResult {
  const { study, fitter, ranked, outcomes, reference, coverage, knots } = comparison;
  const { settings } = study;
  const fits = ranked.map(({ fit }) => fit);
  const result: KineticsResult = {
    analysis: 'fit',
    reactor: study.reactor,
    timeUnit,
    units: {
      S: units.S ?? units.P,
      P: units.P,
      X: units.X ?? (settings.sludge === undefined || study.reactor !== 'constant-biomass' ? undefined : 'g/L'),
      rate: units.rate,
    },
    tests: study.tests,
    observations: observationCount(study),
    warnings: [],
    sigma: sigmaOf(comparison),
    coveredRange: [coverage.low, coverage.high],
    referenceBiomass: outcomes.has('contois') ? fitter.guess.scales.biomass : undefined,
    fits: [],
    ranking: fits.map(({ model }) => model),
    recommended: comparison.recommended.fit.model,
    knots: fits.some(isSplineFit)
      ? { ...knots, spacing: settings.knotSpacing ?? 'graded', sMax: fitter.sMax() }
      : undefined,
    library: comparison.library,
    outliers: outliersOf(study, reference),
    temperature: temperatureOf(settings),
  };
  const removal = removalRateOf(study, reference);
  const { sludge } = study.tests[0];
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
    result.plots = { series: plotSeriesOf(study, fits), curves };
  }
  return result;
}

/** A rate table is fitted unweighted unless a sigma is given; its estimate is reported but weights nothing. */
function sigmaOf({ study, reference }: Comparison): Part<'sigma'> {
  const entries = variablesOf(study).map((variable) => {
    const value = study.sigma[variable] ?? Math.sqrt(noiseOf(study, reference).variance);
    return [variable, { value, estimated: study.settings.sigma?.[variable] === undefined }];
  });
  return Object.fromEntries(entries);
}

function temperatureOf({
  temperature: celsius,
  theta = DEFAULT_THETA,
}: KineticsSettings): KineticsResult['temperature'] {
  return celsius === undefined ? undefined : { celsius, theta, factor: theta ** (20 - celsius) };
}
