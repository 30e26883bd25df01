import { inCommonUnits } from '../../data/common-units';
import { withHugeLogsAveraged } from '../../fitting/condense';
import type { Inhibition } from '../../inference/result-schemas';
import { modelLabel } from '../../report/parameter-names';
import { lessBlanks } from '../../study/blanks';
import { deepen } from '../../study/laws/describe';
import { inhibitionIn, undecided } from '../../study/laws/inhibition';
import { isMisfit } from '../../study/laws/result';
import { modelsHeard } from '../../study/laws/values';
import type { Progress, Request } from '../analysis';
import { describeAlternatives, describeModel, gradedCurve } from './findings/describe-fit';
import { firstResult } from './findings/first-result';
import { withRejectionsNoted } from './findings/law-breach';
import { designBasis } from './findings/plant-design';
import { validate } from './findings/validation';
import { fitWarnings } from './findings/warnings';
import { compareModels, type BatchComparison } from './models/comparison';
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
  const all = inCommonUnits(request.experiments[0], request.experiments, notes);
  const given = lessBlanks(all, settings.blank, ['S', 'P'], notes);
  const { experiments, records } = usableReadings(given, settings, notes);
  const { study, models } = prepareStudy(experiments, settings, notes);
  report({ stage: 'Fitting the models', fraction: 0 });
  const comparison = compareModels(withHugeLogsAveraged(study, notes), models, experiments[0]);
  const { ranked, recommended } = comparison;
  const result = firstResult(comparison, experiments[0], records, request.plots ?? false, notes);
  if (request.validation?.length) {
    const others = inCommonUnits(experiments[0], request.validation, notes);
    const { validation, series } = validate(comparison, others);
    result.validation = validation;
    if (result.plots) result.plots.validation = series;
  }
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  if (settings.quick) return withRejectionsNoted(result);

  const steps = ranked.length + 2;
  report({ stage: 'Testing for inhibition', fraction: 1 / steps, partial: result });
  result.inhibition = inhibitionOf(comparison, result);
  result.design = designBasis(comparison, result);
  const alternatives = describeAlternatives(comparison, result.design);
  if (alternatives.length > 0) result.alternatives = alternatives;

  const wanted = keyResultsOnly ? modelsHeard(result).map(({ model }) => model) : result.ranking;
  const others = ranked.filter((entry) => entry !== recommended && wanted.includes(entry.fit.model));
  [recommended, ...others].forEach((entry, done) => {
    const { model } = entry.fit;
    report({ stage: `Intervals for ${modelLabel(model)}`, fraction: (done + 2) / steps, partial: result });
    deepen(result, comparison, model, (own, depth) => describeModel(comparison, own, depth, result.design), 'bands');
    if (result.plots) result.plots.curves[model] = gradedCurve(comparison, entry, true);
  });
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  return withRejectionsNoted(result);
}

function inhibitionOf(comparison: BatchComparison, result: KineticsResult): Inhibition {
  const { readings, guess } = comparison.fitter;
  const found = inhibitionIn(comparison, {
    starts: guess.initial.map(({ substrate }) => substrate),
    rivals: readings.rivals,
    likeInhibition: comparison.accounts?.likeInhibition ?? [],
    isMisfit: isMisfit(result),
  });
  // Tests that differ in their sludge can mimic a rate that falls with concentration, or hide one; so can a wrong reactor.
  return result.sharedKinetics?.shared === false || result.growthAfterDepletion ? undecided(found) : found;
}
