import { inCommonUnits } from '../../data/common-units';
import { withHugeLogsAveraged } from '../../fitting/condense';
import { seriesRanges } from '../../fitting/readings';
import type { Inhibition } from '../../inference/result-schemas';
import { canFall, isSpline, lawById } from '../../kinetics/models';
import { SATURATING } from '../../kinetics/shapes';
import { present } from '../../numerics/present';
import { predictions } from '../../numerics/regression';
import { countDistinct, interpolate } from '../../numerics/vectors';
import { modelLabel } from '../../report/parameter-names';
import { checkAgreement, type FittedLevels } from '../../study/checks/agreement';
import { checkBreach } from '../../study/checks/check';
import { checkOneReading } from '../../study/checks/one-reading';
import { descriptionOf } from '../../study/course/describe';
import { isPlain } from '../../study/course/result';
import { firstRuns, withBoundedWork } from '../../study/laws/bounded-work';
import { deepen } from '../../study/laws/describe';
import { inhibitionIn, undecided } from '../../study/laws/inhibition';
import { compareWithLibrary, recommend, type Ranked } from '../../study/laws/recommend';
import { isMisfit } from '../../study/laws/result';
import { modelsHeard } from '../../study/laws/values';
import { FEWEST_TIMES } from '../../study/slope';
import type { Progress, Request } from '../analysis';
import { describeAlternatives, describeModel, gradedCurve } from './findings/describe-fit';
import { firstResult } from './findings/first-result';
import { lawBreach, withRejectionsNoted } from './findings/law-breach';
import { designBasis } from './findings/plant-design';
import { validate } from './findings/validation';
import { fitWarnings } from './findings/warnings';
import { compareModels, type BatchComparison } from './models/comparison';
import type { KineticsResult } from './result';
import type { KineticsSettings } from './settings';
import { withoutLaw } from './slopes-only';
import { prepareStudy } from './study/prepare-study';
import { describeBatches } from './study/protocol';

const MOST_RUNS = 48;
const FEW_RUNS = 4;

/** The whole analysis. The fits are reported as soon as they exist, and each slower finding as it is added. */
export function analyseKinetics(
  request: Request<KineticsSettings>,
  report: (progress: Progress<KineticsResult>) => void = () => undefined,
  /** Skips the bands of the models that no key result draws on. The others' are the same either way. */
  keyResultsOnly = false,
): KineticsResult {
  const notes: string[] = [];
  const all = inCommonUnits(request.experiments[0], request.experiments, notes);
  const vessels = describeBatches(all, request.settings, notes);
  const runs = firstRuns(
    vessels.flatMap((own) => own.runs),
    MOST_RUNS,
    notes,
  );
  const experiments = runs.map(({ experiment }) => experiment);
  const hasSlopesOnly =
    runs.every(({ experiment, slope }) => slope && countDistinct(experiment.time ?? []) < FEWEST_TIMES) &&
    vessels.some(({ activities }) => activities[0].rate.identifiable);
  if (hasSlopesOnly) return withoutLaw(vessels, request.settings, notes);
  const settings = withBoundedWork(request.settings, runs.length, notes);
  report({ stage: 'Fitting the models', fraction: 0, described: descriptionOf(vessels) });
  const { study, models } = prepareStudy(experiments, settings, notes);
  const comparison = compareModels(
    withHugeLogsAveraged({ ...study, isPlain: isPlain(descriptionOf(vessels)) }, notes),
    models,
    experiments[0],
  );
  const result = firstResult(comparison, experiments[0], vessels, request.plots ?? false, notes);
  const checks = present([
    ...(result.checks ?? []),
    !lawBreach(result) && checkAgreement(runs, fittedLevels(comparison)),
  ]);
  result.checks = present([...checks, checkOneReading(runs, result.explanation, [])]);
  if (request.validation?.length) {
    const others = inCommonUnits(experiments[0], request.validation, notes);
    const { validation, series } = validate(comparison, others);
    result.validation = validation;
    if (result.plots) result.plots.validation = series;
  }
  result.warnings = [...notes, ...fitWarnings(comparison, result)];
  if (settings.quick) return withRejectionsNoted(result);

  const steps = comparison.ranked.length + 2;
  report({ stage: 'Testing for inhibition', fraction: 1 / steps, partial: result });
  result.inhibition = inhibitionOf(comparison, result);
  if (result.inhibition.hangsOn) result.recommended = (comparison.recommended = withoutFall(comparison)).fit.model;
  const { ranked, recommended } = comparison;
  result.checks = present([...checks, checkOneReading(runs, result.explanation, [result.inhibition])]);
  result.design = designBasis(comparison, result);
  const alternatives = describeAlternatives(comparison, result);
  if (alternatives.length > 0) result.alternatives = alternatives;

  // The bands of many tests are slow, and say nothing of a law that the tests do not share.
  const isFutile = runs.length > FEW_RUNS && result.sharedKinetics?.shared === false;
  const wanted = isFutile ? [] : keyResultsOnly ? modelsHeard(result).map(({ model }) => model) : result.ranking;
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

/** The recommended model between the readings that it was fitted to. */
function fittedLevels({ fitter: { readings }, recommended: { fit } }: BatchComparison): FittedLevels {
  const [levels, ranges] = [predictions(fit.regression, fit.values), seriesRanges(readings)];
  return (test, variable, times) => {
    const s = readings.series.findIndex((own) => own.test === test && own.variable === variable);
    const own = s < 0 ? undefined : levels.subarray(ranges[s].start, ranges[s].end);
    return own && times.map((time) => interpolate(readings.series[s].axis, own, time - readings.tests[test].origin));
  };
}

/** The model to recommend once a fall of the rate has turned out to rest on one reading. */
function withoutFall({ ranked, recommended, coverage, fitter }: BatchComparison): Ranked {
  const rising = ranked.filter(
    ({ fit: { model } }) => model === SATURATING || (!isSpline(model) && !canFall(lawById(model))),
  );
  return rising.length > 0
    ? recommend(rising, compareWithLibrary(rising, coverage, fitter.readings), fitter.readings)
    : recommended;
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
  return result.sharedKinetics?.shared === false || result.growthAfterDepletion || checkBreach(result)
    ? undecided(found)
    : found;
}
