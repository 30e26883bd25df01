import type { Fit } from '../../fitting/fit';
import { Fitter } from '../../fitting/fitter';
import type { Coverage } from '../../inference/coverage';
import { chooseKnotCount } from './knot-count';
import type { Knots, Library } from '../../inference/result-schemas';
import { aiccOf, noiseOf, rank } from '../../inference/scoring';
import { uncertaintyOf, type Uncertainty } from '../../inference/uncertainty';
import { attempt, InputError, messageOf, succeeded } from '../../input/input-error';
import { isShape, isSpline, modelById, shapeById } from '../../kinetics/models';
import { rateCurveOf } from '../../kinetics/rate-function';
import { PEAKED } from '../../kinetics/shapes';
import { present } from '../../numerics/present';
import { DEFAULT_SEED } from '../../numerics/random';
import { compareWithLibrary, recommend, type Ranked } from './recommend';
import type { LawSettings } from './settings';

/** What an analysis says about the process whose law is sought. The reactor and the first guess are in its fitter. */
export interface Subject<F extends Fitter = Fitter> {
  models: readonly string[];
  settings: LawSettings;
  substrateUnit: string;
  /** In that unit. Where a test does not show a half-saturation, the maximum rate allows for any up to this. */
  largestKs?: number;
  coverageOf(fitter: F, fit: Fit): Coverage;
  /** The name under which a parameter is reported, or nothing for another process's. */
  reportedAs?(name: string): string | undefined;
}

/** Every model fitted and ranked, on which all else builds. */
export interface Comparison<F extends Fitter = Fitter> {
  fitter: F;
  subject: Subject<F>;
  /** By model, in the order asked for: the fit, or why there is none. */
  outcomes: Map<string, Fit | InputError>;
  ranked: Ranked[];
  recommended: Ranked;
  /** The fit whose residuals stand for the noise. */
  reference: Fit;
  library?: Library;
  knots: Pick<Knots, 'count' | 'scan'>;
  coverage: Coverage;
  /** When to sample so that the affinity shows. It is said once, whichever model leaves that open. */
  schedule?: string;
}

/** One count serves all shapes, so that the wider ones contain the narrower. The test of inhibition needs one too. */
function knotsFor<F extends Fitter>(
  fitter: F,
  { models, settings: { knots, quick } }: Subject<F>,
  laws: readonly Fit[],
): Comparison['knots'] {
  const shapes = models.map(modelById).filter(isShape);
  if (knots !== undefined || (quick && shapes.length === 0)) return { count: knots ?? 0, scan: [] };
  const { readings } = fitter;
  const inflation = laws.length > 0 ? noiseOf(readings, rank(readings, laws, 1)[0]).inflation : 1;
  return chooseKnotCount(fitter, shapes.length > 0 ? shapes : [shapeById(PEAKED)], inflation);
}

export function compareLaws<F extends Fitter>(fitter: F, subject: Subject<F>, flexible?: Fit): Comparison<F> {
  const { readings } = fitter;
  const laws = flexible
    ? [flexible]
    : subject.models.flatMap((id) => (isSpline(id) ? [] : (fitter.lawOrNothing(id) ?? [])));
  const knots = knotsFor(fitter, subject, laws);
  const outcomes = new Map(subject.models.map((id) => [id, attempt(() => fitter.fit(id, knots.count))]));
  const fits = [...outcomes.values()].filter(succeeded);
  if (fits.length === 0)
    throw new InputError(
      `${readings.tests.map(({ name }) => name).join(', ')}: ${messageOf([...outcomes.values()][0])}`,
    );

  const [reference] = rank(readings, present([...fits, flexible]), 1);
  const { inflation } = noiseOf(readings, reference);
  const ranked = rank(readings, fits, inflation).map((fit) => ({
    fit,
    aicc: aiccOf(readings, fit, inflation),
    curve: rateCurveOf(fit.law, fit.values, fitter.guess.scales.biomass),
  }));
  const coverage = subject.coverageOf(fitter, ranked[0].fit);
  const library = compareWithLibrary(ranked, coverage, readings);
  return {
    fitter,
    subject,
    outcomes,
    ranked,
    recommended: recommend(ranked, library, readings),
    reference,
    library,
    knots,
    coverage,
  };
}

const uncertainties = new WeakMap<Fit, Uncertainty>();

/** Worked out once for each fit. */
export function uncertaintyIn(
  { fitter, subject, coverage }: Pick<Comparison, 'fitter' | 'subject' | 'coverage'>,
  fit: Fit,
): Uncertainty {
  const known =
    uncertainties.get(fit) ??
    uncertaintyOf(fitter, fit, coverage, subject.settings.seed ?? DEFAULT_SEED, subject.reportedAs);
  uncertainties.set(fit, known);
  return known;
}
