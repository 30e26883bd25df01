import type { Fit } from '../../../fitting/fit';
import type { Coverage } from '../../../inference/coverage';
import { chooseKnotCount } from '../../../inference/knot-count';
import { compareWithLibrary, recommend, type Ranked } from '../../../inference/recommend';
import { aiccOf, noiseOf, rank, sigmasKnown } from '../../../inference/scoring';
import { fitterWithSharedErrors, referenceFit } from '../../../inference/shared-errors';
import { attempt, InputError, succeeded } from '../../../input/input-error';
import { isShape, modelById, shapeById } from '../../../kinetics/models';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { PEAKED } from '../../../kinetics/shapes';
import { coverageOf } from '../findings/sampled-range';
import type { Part } from '../result';
import type { Study } from '../study/study';
import { batchProblem, type BatchFitter } from './batch-fitter';

/** Every model fitted and ranked: the first stage of an analysis, on which the findings build. */
export interface Comparison {
  fitter: BatchFitter;
  study: Study;
  /** By model, in the order asked for: the fit, or why there is none. */
  outcomes: Map<string, Fit | InputError>;
  ranked: Ranked[];
  /** The fit whose residuals stand for the noise. */
  reference: Fit;
  recommended: Ranked;
  library?: Part<'library'>;
  knots: Pick<Part<'knots'>, 'count' | 'scan'>;
  coverage: Coverage;
}

export function compareModels(given: Study, models: readonly string[]): Comparison {
  const fitter = fitterWithSharedErrors(
    batchProblem(given),
    given,
    models.filter((id) => !isShape(modelById(id))),
  );
  const study = fitter.readings;
  const knots = knotsFor(fitter, models);
  const outcomes = new Map(models.map((id) => [id, attempt(() => fitter.fit(id, knots.count))]));
  const fits = [...outcomes.values()].filter(succeeded);
  if (fits.length === 0) {
    const reasons = [...outcomes.values()].map((outcome) => (succeeded(outcome) ? '' : outcome.message));
    throw new InputError(`${study.tests.map(({ name }) => name).join(', ')}: ${reasons[0]}`);
  }

  const onlyNamed = study.settings.quick && sigmasKnown(study);
  const reference = (onlyNamed ? undefined : referenceFit(fitter, fits)) ?? rank(study, fits, 1)[0];
  const { inflation } = noiseOf(study, reference);
  const ranked = rank(study, fits, inflation).map((fit) => ({
    fit,
    aicc: aiccOf(study, fit, inflation),
    curve: rateCurveOf(fit.law, fit.values, fitter.guess.scales.biomass),
  }));
  const coverage = coverageOf(study, reference);
  const library = compareWithLibrary(ranked, coverage);
  const choice = recommend(ranked, library);
  const recommended = ranked.find(({ fit }) => fit.model === choice) ?? ranked[0];
  return { fitter, study, outcomes, ranked, reference, recommended, library, knots, coverage };
}

/** One count serves all shapes, so that the wider ones contain the narrower. The inhibition test needs one too. */
function knotsFor(fitter: BatchFitter, models: readonly string[]): Comparison['knots'] {
  const { knots, quick } = fitter.readings.settings;
  const shapes = models.map(modelById).filter(isShape);
  if (knots !== undefined || (quick && shapes.length === 0)) return { count: knots ?? 0, scan: [] };
  const reference = referenceFit(fitter, []);
  return chooseKnotCount(
    fitter,
    shapes.length > 0 ? shapes : [shapeById(PEAKED)],
    reference ? noiseOf(fitter.readings, reference).inflation : 1,
  );
}
