import { valueNamed, type Fit } from '../../fitting/fit';
import { findSeries } from '../../fitting/readings';
import type { Coverage } from '../../inference/coverage';
import { chooseKnotCount } from '../../inference/knot-count';
import { compareWithLibrary, recommend, TUNED_WEIGHTS_LEAD, type Ranked } from '../../inference/recommend';
import type { Knots, Library } from '../../inference/result-schemas';
import { aiccOf, noiseOf, rank } from '../../inference/scoring';
import { attempt, InputError, succeeded } from '../../input/input-error';
import { isShape, modelById, shapeById } from '../../kinetics/models';
import { rateCurveOf } from '../../kinetics/rate-function';
import { PEAKED, SATURATING } from '../../kinetics/shapes';
import { concatenate, countDistinct, largest, smallest } from '../../numerics/vectors';

import { seesSubstrate, stepsOf, testsWith, type ChainStudy, type HeldLaw, type StepIndex } from './chain';
import type { Explained } from './explain-chain';
import type { ChainGuess } from './first-guess';
import { StepFitter } from './step-fitter';

const PLAIN_MODELS = ['monod', 'zero-order'];
/** With fewer sampling times, a richer law would only thread the scatter. */
const FEWEST_FOR_SHAPES = 6;
const DEFAULT_MODELS = ['monod', 'tessier', 'haldane', 'first-order', 'zero-order', SATURATING, PEAKED];
/** These hide the doubt about Monod's other parameter. */
export const LIMITS_OF_MONOD = ['zero-order', 'first-order'];

/** Every law and spline of one step, fitted and ranked. */
export interface Comparison {
  fitter: StepFitter;
  /** By model, in the order asked for: the fit, or why there is none. */
  outcomes: Map<string, Fit | InputError>;
  ranked: Ranked[];
  recommended: Ranked;
  /** The fit whose residuals stand for the noise. */
  reference: Fit;
  library?: Library;
  knots: Pick<Knots, 'count' | 'scan'>;
  coverage: Coverage;
}

/** The shape of a law shows only against a substrate that was measured. */
export function showsShape(study: ChainStudy, step: StepIndex): boolean {
  return testsWith(study, step).some((test) => seesSubstrate(study, step, test));
}

export function modelsFor(study: ChainStudy, step: StepIndex): string[] {
  const isSparse = study.series.every(({ axis }) => countDistinct(axis) < FEWEST_FOR_SHAPES);
  const usual = !showsShape(study, step) ? PLAIN_MODELS : isSparse ? ['monod', ...LIMITS_OF_MONOD] : DEFAULT_MODELS;
  return [...new Set(study.settings.models ?? usual)];
}

function coverageOf(fitter: StepFitter, fit: Fit): Coverage {
  const { readings: study, step } = fitter;
  const species = study.chain.substrates[step];
  const course = fitter.courseOf(fit);
  const residual = step === stepsOf(study)[0] ? (valueNamed(fit, 'residual') ?? 0) : 0;
  const courses = testsWith(study, step).map((test) => {
    const { axis } = findSeries(study, test, species) ?? study.series.filter((own) => own.test === test)[0];
    return (course(test, species, axis) ?? axis).map((level) => Math.max(level - residual, 0) || 0);
  });
  const high = Math.max(largest(concatenate(courses)), 1e-6 * fitter.sMax());
  const floor = Math.min(Math.max(study.sigma[species] ?? 0, 1e-4 * high), high / 2);
  const resolved = concatenate(courses).filter((level) => level >= floor);
  return { low: Math.min(smallest(resolved), 0.99 * high), high, reached: smallest(concatenate(courses)) };
}

function compareLaws(fitter: StepFitter, flexible: Fit | undefined, isHopeless: boolean): Comparison {
  const { readings: study, step } = fitter;
  const models = isHopeless ? (study.settings.models ?? PLAIN_MODELS) : modelsFor(study, step);
  const shapes = models.map(modelById).filter(isShape);
  const { knots: count } = study.settings;
  const knots =
    count !== undefined || (shapes.length === 0 && (study.settings.quick || isHopeless || !showsShape(study, step)))
      ? { count: count ?? 0, scan: [] }
      : chooseKnotCount(
          fitter,
          shapes.length > 0 ? shapes : [shapeById(PEAKED)],
          flexible ? noiseOf(study, flexible).inflation : 1,
        );
  const outcomes = new Map(models.map((id) => [id, attempt(() => fitter.fit(id, knots.count))]));
  const fits = [...outcomes.values()].filter(succeeded);
  if (fits.length === 0)
    throw new InputError(
      `${study.tests.map(({ name }) => name).join(', ')}: ${([...outcomes.values()].at(-1) as InputError).message}`,
    );
  const [reference] = rank(study, [...fits, ...(flexible ? [flexible] : [])], 1);
  const { inflation } = noiseOf(study, reference);
  const ranked = rank(study, fits, inflation).map((fit) => ({
    fit,
    aicc: aiccOf(study, fit, inflation),
    curve: rateCurveOf(fit.law, fit.values),
  }));
  const coverage = coverageOf(fitter, ranked[0].fit);
  const library = compareWithLibrary(ranked, coverage);
  const choice = recommend(ranked, library, study);
  const recommended = ranked.find(({ fit }) => fit.model === choice) ?? ranked[0];
  return { fitter, outcomes, ranked, recommended, reference, library, knots, coverage };
}

/** Undefined where Monod's law will do. A spline's extra constraints cannot follow it down the list of parameters. */
function lawToHold({ fitter, recommended, ranked }: Comparison): HeldLaw | undefined {
  const { fit, aicc = NaN } = [recommended, ...ranked].find((own) => own.fit.regression.constraints.length === 0) ?? {};
  const monod = ranked.find((own) => own.fit.model === 'monod');
  if (monod && monod.aicc < aicc + TUNED_WEIGHTS_LEAD) return undefined;
  return fit && !['monod', ...LIMITS_OF_MONOD].includes(fit.model) ? fitter.hold(fit) : undefined;
}

/** Each step in turn against the other's best law so far, which is far cheaper than every pair. No shapes are sought for tests that `differ`. */
export function compareInTurn(
  { study, structure, fitter, flexible }: Explained,
  guess: ChainGuess,
  differ: boolean,
): Comparison[] {
  const first = compareLaws(fitter, flexible, differ);
  if (stepsOf(study).length === 1) return [first];
  const against = (other: Comparison, step: StepIndex): Comparison =>
    compareLaws(
      new StepFitter(study, guess, { step, structure, held: lawToHold(other), from: other.recommended.fit }),
      flexible,
      differ,
    );
  const second = against(first, 1);
  return [lawToHold(second) ? against(second, 0) : first, second];
}
