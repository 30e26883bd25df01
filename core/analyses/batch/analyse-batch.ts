import { inCommonUnits } from '../../data/common-units';
import { withHugeLogsAveraged } from '../../fitting/condense';
import { isSplineFit } from '../../fitting/fit';
import { lawsWithinBand } from '../../inference/recommend';
import { MISFIT_LEVEL } from '../../inference/residual-checks';
import { uncertaintyOf } from '../../inference/uncertainty';
import { modelById } from '../../kinetics/models';
import { DEFAULT_SEED } from '../../numerics/random';
import type { Progress, Request } from '../analysis';
import { describeAlternatives, describeFit, gradedCurve } from './findings/describe-fit';
import { firstResult } from './findings/first-result';
import { inhibitionOf } from './findings/inhibition';
import { designBasis } from './findings/plant-design';
import { sharedKineticsProbability } from './findings/shared-kinetics';
import { withRejectionsNoted } from './findings/standing';
import { validate } from './findings/validation';
import { fitWarnings } from './findings/warnings';
import { compareModels } from './models/comparison';
import type { KineticsResult } from './result';
import type { KineticsSettings } from './settings';
import { prepareStudy } from './study/prepare-study';
import { usableReadings } from './study/usable-readings';

/** The whole analysis. The fits are reported as soon as they exist, and each slower finding as it is added. */
export function analyseKinetics(
  request: Request<KineticsSettings>,
  report: (progress: Progress<KineticsResult>) => void = () => undefined,
  /** Skips the bands of the models that no key result draws on. The others' are the same either way. */
  keyResultsOnly = false,
): KineticsResult {
  const { settings } = request;
  const notes: string[] = [];
  const { experiments, records } = usableReadings(
    inCommonUnits(request.experiments[0], request.experiments, notes),
    settings,
    notes,
  );
  const { study, models } = prepareStudy(experiments, settings, notes);
  report({ stage: 'Fitting the models', fraction: 0 });
  const comparison = compareModels(withHugeLogsAveraged(study, notes), models, experiments[0].timeUnit);
  const result = firstResult(comparison, experiments[0], records, request.plots ?? false);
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
  if (settings.quick) return withRejectionsNoted(result);

  const { fitter, ranked, recommended, coverage, verdict } = comparison;
  const seed = settings.seed ?? DEFAULT_SEED;
  const steps = ranked.length + 2;
  report({ stage: 'Testing for inhibition', fraction: 1 / steps, partial: result });
  result.inhibition = inhibitionOf(comparison, result, seed);
  result.design = designBasis(
    comparison.study,
    recommended.fit,
    { curve: recommended.curve, values: recommended.fit.values },
    coverage,
    result.timeUnit,
    result.outliers?.map(({ row }) => row) ?? [],
  );

  const alternatives = verdict ? describeAlternatives(verdict, result, seed) : [];
  if (alternatives.length > 0) result.alternatives = alternatives;

  const others = ranked.filter(
    (entry) =>
      entry !== recommended &&
      (!keyResultsOnly || entry.fit.model === 'monod' || (!isSplineFit(entry.fit) && entry.aicc < recommended.aicc)),
  );
  [recommended, ...others].forEach((entry, done) => {
    const { model } = entry.fit;
    report({ stage: `Intervals for ${modelById(model).label}`, fraction: (done + 2) / steps, partial: result });
    const uncertainty = uncertaintyOf(fitter, entry.fit, coverage, seed);
    result.fits[models.indexOf(model)] = describeFit(comparison, entry, result, uncertainty);
    if (result.plots) result.plots.curves[model] = gradedCurve(comparison, entry, uncertainty);
    if (result.library?.bestSpline === model)
      result.library.withinBand = lawsWithinBand(ranked, uncertainty.ensemble, coverage);
  });
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  return withRejectionsNoted(result);
}
