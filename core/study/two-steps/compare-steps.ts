import { valueNamed, type Fit } from '../../fitting/fit';
import { findSeries } from '../../fitting/readings';
import { coverageFrom } from '../../inference/coverage';
import { RIVAL_PARAMETERS } from '../../kinetics/rivals';
import { concatenate, countDistinct } from '../../numerics/vectors';
import { compareLaws, type Comparison, type Subject } from '../laws/compare';
import type { Explained } from '../laws/explain';
import { MONOD_HEAD_START } from '../laws/recommend';
import { DEFAULT_MODELS, LIMITS_OF_MONOD } from '../laws/settings';
import { nameInStep, seesSubstrate, stepsOf, testsWith, type ChainStudy, type HeldLaw, type StepIndex } from './chain';
import type { ChainGuess } from './first-guess';
import { StepFitter } from './step-fitter';

const PLAIN_MODELS = ['monod', 'zero-order'];
/** With fewer sampling times, a richer law would only thread the scatter. */
const FEWEST_FOR_SHAPES = 6;

/** The shape of a law shows only against a substrate that was measured. */
export function showsShape(study: ChainStudy, step: StepIndex): boolean {
  return testsWith(study, step).some((test) => seesSubstrate(study, step, test));
}

export function modelsFor(study: ChainStudy, step: StepIndex): string[] {
  const isSparse = study.series.every(({ axis }) => countDistinct(axis) < FEWEST_FOR_SHAPES);
  const usual = !showsShape(study, step) ? PLAIN_MODELS : isSparse ? ['monod', ...LIMITS_OF_MONOD] : DEFAULT_MODELS;
  return [...new Set(study.settings.models ?? usual)];
}

/** The substrate that a step's law acts on, which is less than what is read if a part is never removed. */
export function substrateAt(fitter: StepFitter, fit: Fit, test: number, times: Float64Array): Float64Array {
  const { readings: study, step } = fitter;
  const residual = step === stepsOf(study)[0] ? (valueNamed(fit, 'residual') ?? 0) : 0;
  const levels = fitter.courseOf(fit)(test, study.chain.substrates[step], times) ?? times;
  return levels.map((level) => Math.max(level - residual, 1e-9 * fitter.sMax()) || 0);
}

function subjectOf(study: ChainStudy, step: StepIndex, isHopeless: boolean): Subject<StepFitter> {
  const { settings, unit, largestKs } = study;
  const [species, prefix] = [study.chain.substrates[step], nameInStep(study, step, '')];
  const isTested = !isHopeless && showsShape(study, step);
  return {
    models: isHopeless ? (settings.models ?? PLAIN_MODELS) : modelsFor(study, step),
    settings: { ...settings, quick: settings.quick || !isTested },
    substrateUnit: unit,
    largestKs,
    coverageOf(fitter, fit) {
      const courses = testsWith(study, step).map((test) => {
        const { axis } = findSeries(study, test, species) ?? study.series.filter((own) => own.test === test)[0];
        return substrateAt(fitter, fit, test, axis);
      });
      return coverageFrom(concatenate(courses), study.sigma[species] ?? 0);
    },
    reportedAs: (name) =>
      name.startsWith(prefix)
        ? name.slice(prefix.length)
        : step === stepsOf(study)[0] && RIVAL_PARAMETERS.includes(name)
          ? name
          : undefined,
  };
}

/** Undefined where Monod's law will do. A spline's extra constraints cannot follow it down the list of parameters. */
function lawToHold({ fitter, recommended, ranked }: Comparison<StepFitter>): HeldLaw | undefined {
  const { fit, aicc = NaN } = [recommended, ...ranked].find((own) => own.fit.regression.constraints.length === 0) ?? {};
  const monod = ranked.find((own) => own.fit.model === 'monod');
  if (monod && monod.aicc < aicc + MONOD_HEAD_START) return undefined;
  return fit && !['monod', ...LIMITS_OF_MONOD].includes(fit.model) ? fitter.hold(fit) : undefined;
}

/** Each step in turn against the other's best law so far, which is far cheaper than every pair. No shapes are sought for tests that `differ`. */
export function compareInTurn(
  { fitter, flexible }: Explained<StepFitter>,
  guess: ChainGuess,
  differ: boolean,
): Comparison<StepFitter>[] {
  const { readings: study, structure } = fitter;
  const compare = (own: StepFitter): Comparison<StepFitter> =>
    compareLaws(own, subjectOf(study, own.step, differ), flexible);
  const first = compare(fitter);
  if (stepsOf(study).length === 1) return [first];
  const against = (other: Comparison<StepFitter>, step: StepIndex): Comparison<StepFitter> =>
    compare(new StepFitter(study, guess, { step, structure, held: lawToHold(other), from: other.recommended.fit }));
  const second = against(first, 1);
  return [lawToHold(second) ? against(second, 0) : first, second];
}
