import { namesOf, type Fit } from '../../../fitting/fit';
import type { Verdict } from '../../../inference/choose-account';
import type { Coverage } from '../../../inference/coverage';
import { chooseKnotCount } from '../../../inference/knot-count';
import { compareWithLibrary, recommend, type Ranked } from '../../../inference/recommend';
import { aiccOf, noiseOf, rank } from '../../../inference/scoring';
import { attempt, InputError, succeeded } from '../../../input/input-error';
import { isShape, isSpline, modelById, shapeById } from '../../../kinetics/models';
import { rateCurveOf } from '../../../kinetics/rate-function';
import { rivalsAmong } from '../../../kinetics/rivals';
import { PEAKED } from '../../../kinetics/shapes';
import type { TimeUnit } from '../../../units/time';
import { coverageOf } from '../findings/sampled-range';
import { samplingSchedule } from '../findings/sampling-schedule';
import type { Part } from '../result';
import type { Study } from '../study/study';
import type { BatchFitter } from './batch-fitter';
import { explain } from './explain';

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
  /** Said once, whichever model leaves the affinity open. */
  schedule?: string;
  /** Why the study has the rivals that it has. Absent for a rate table. */
  verdict?: Verdict<BatchFitter>;
}

export function compareModels(given: Study, models: readonly string[], timeUnit: TimeUnit | null): Comparison {
  const { fitter, flexible, verdict } = explain(
    given,
    models.filter((id) => !isSpline(id)),
  );
  const study = fitter.readings;
  const knots = knotsFor(fitter, models, flexible);
  const outcomes = new Map(models.map((id) => [id, attempt(() => fitter.fit(id, knots.count))]));
  const fits = [...outcomes.values()].filter(succeeded);
  if (fits.length === 0) {
    const reasons = [...outcomes.values()].map((outcome) => (succeeded(outcome) ? '' : outcome.message));
    throw new InputError(`${study.tests.map(({ name }) => name).join(', ')}: ${reasons[0]}`);
  }

  const [reference] = rank(study, [...fits, ...(flexible ? [flexible] : [])], 1);
  const { inflation } = noiseOf(study, reference);
  const ranked = rank(study, fits, inflation).map((fit) => ({
    fit,
    aicc: aiccOf(study, fit, inflation),
    curve: rateCurveOf(fit.law, fit.values, fitter.guess.scales.biomass),
  }));
  const coverage = coverageOf(
    study,
    rivalsAmong(namesOf(reference)).join() === study.rivals.join() ? reference : ranked[0].fit,
  );
  const library = compareWithLibrary(ranked, coverage);
  const choice = recommend(ranked, library, study);
  const recommended = ranked.find(({ fit }) => fit.model === choice) ?? ranked[0];
  const schedule = samplingSchedule(study, recommended.fit, recommended.curve, coverage, timeUnit);
  return { schedule, fitter, study, outcomes, ranked, reference, recommended, library, knots, coverage, verdict };
}

/** One count serves all shapes, so that the wider ones contain the narrower. The inhibition test needs one too. */
function knotsFor(fitter: BatchFitter, models: readonly string[], reference?: Fit): Comparison['knots'] {
  const { knots, quick } = fitter.readings.settings;
  const shapes = models.map(modelById).filter(isShape);
  if (knots !== undefined || (quick && shapes.length === 0)) return { count: knots ?? 0, scan: [] };
  return chooseKnotCount(
    fitter,
    shapes.length > 0 ? shapes : [shapeById(PEAKED)],
    reference ? noiseOf(fitter.readings, reference).inflation : 1,
  );
}
