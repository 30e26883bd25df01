import { namesOf, valueNamed, type Fit } from '../../fitting/fit';
import { Fitter, type RateProblem } from '../../fitting/fitter';
import { lawParameters, lawStarts, type RateGuess } from '../../fitting/law-start';
import type { StartedParameter } from '../../fitting/named-parameters';
import { reactorPredictor } from '../../fitting/reactor-predictor';
import { observationCount } from '../../fitting/readings';
import { guessRivals, rivalParameters } from '../../fitting/rival-starts';
import type { LawParameter } from '../../kinetics/laws';
import { lawById } from '../../kinetics/models';
import type { RateFunction } from '../../kinetics/rate-function';
import type { Reactor } from '../../kinetics/reactor';
import { ReactorModel } from '../../kinetics/reactor-model';
import { linearParameter } from '../../numerics/regression';
import { clamp } from '../../numerics/vectors';
import { SMALLEST_KS } from '../laws/likely-ks';
import type { FittedCourse } from '../nitrogen/describe-readings';
import {
  chainReactor,
  MONOD,
  nameInStep,
  stepsOf,
  type ChainStructure,
  type ChainStudy,
  type HeldLaw,
  type StepIndex,
} from './chain';
import type { ChainGuess } from './first-guess';

const SHARE_RANGE = [0.02, 3] as const;
/** With no more readings than this, the other step cannot be given an affinity too. */
const VERY_FEW_READINGS = 8;

interface StepChoice {
  step: StepIndex;
  structure: ChainStructure;
  /** The other step's law; Monod unless given. */
  held?: HeldLaw;
  /** An earlier fit, whose values for everything but this step's law are the best start. */
  from?: Fit;
  simpler?: StepFitter;
}

/** Seeks the law of one step, with the other step's parameters among the rest. */
export class StepFitter extends Fitter<ChainStudy> {
  readonly step: StepIndex;
  readonly structure: ChainStructure;
  readonly held?: HeldLaw;

  constructor(study: ChainStudy, guess: ChainGuess, choice: StepChoice) {
    const { step, structure, from, simpler } = choice;
    const held = choice.held ?? plainLaw(study, guess, step === 0 ? 1 : 0);
    const rates = guess.rates[step] as RateGuess;
    const problem: RateProblem<ChainStudy> = {
      settings: { bounds: { [nameInStep(study, step, 'Ks')]: [SMALLEST_KS * rates.scales.substrate, null] } },
      guess: () => rates,
      otherParameters: () =>
        [...(held?.parameters ?? []), ...reactorParameters(study, guess, structure)].map((own) => restarted(own, from)),
      nameOf: (parameter) => lawName(study, step, parameter),
      predictor: (readings, law, names) =>
        reactorPredictor(readings, reactorsOf(readings, { step, structure, held }, law, names), names),
      highest: () => rates.scales.substrate,
      hasBiomass: () => false,
    };
    super(problem, study, rates, simpler);
    [this.step, this.structure, this.held] = [step, structure, held];
  }

  /** Every species under one of its fits. */
  courseOf(fit: Fit): FittedCourse {
    const names = namesOf(fit);
    const reactors = reactorsOf(this.readings, this, fit.law, names);
    return (test, species, times) =>
      species in reactors[test].observations
        ? new ReactorModel(reactors[test], names).course(fit.values, species, times, 1e-7)
        : undefined;
  }

  /** One of its fits, as the law to hold while the other step's is sought. */
  hold({ law, regression, values }: Fit): HeldLaw {
    const parameters = regression.parameters.slice(0, law.size).map((own, j) => ({
      ...own,
      name: own.ofSpline ? nameInStep(this.readings, this.step, own.name) : own.name,
      // It points to a position, which changes when the law moves down the list.
      power: undefined,
      start: values[j],
    }));
    return { law, parameters };
  }
}

function lawName(study: ChainStudy, step: StepIndex, { name }: LawParameter): string {
  return nameInStep(study, step, name === 'm' ? 'rMax' : name);
}

function reactorsOf(
  study: ChainStudy,
  { step, structure, held }: Pick<StepChoice, 'step' | 'structure' | 'held'>,
  law: RateFunction,
  names: readonly string[],
): Reactor[] {
  const sought = { law, parameters: names.slice(0, law.size) };
  const other = held ? { law: held.law, parameters: held.parameters.map(({ name }) => name) } : sought;
  return study.tests.map((_, test) =>
    chainReactor(study, test, step === 0 ? [sought, other] : [other, sought], structure),
  );
}

function plainLaw(study: ChainStudy, guess: ChainGuess, step: StepIndex): HeldLaw | undefined {
  const rates = guess.rates[step];
  if (!rates) return undefined;
  const law = observationCount(study) > VERY_FEW_READINGS ? MONOD : lawById('zero-order');
  const { substrate } = rates.scales;
  const parameters = lawParameters(law, rates, (own) => lawName(study, step, own));
  if (law === MONOD) Object.assign(parameters[1], { lower: SMALLEST_KS * substrate });
  const [start] = lawStarts(law, parameters, rates);
  // Slopes say little about an affinity, and a start at either extreme would stay there.
  if (law === MONOD && start[1] < 0.02 * substrate) start[1] = 0.02 * substrate;
  return { law, parameters: parameters.map((own, j) => ({ ...own, start: start[j] })) };
}

function reactorParameters(
  study: ChainStudy,
  guess: ChainGuess,
  { rivals, fitsShare }: ChainStructure,
): StartedParameter[] {
  const leading = rivals.length > 0 ? guess.progress[stepsOf(study)[0]].filter((own) => own !== undefined) : [];
  const guesses = leading.map(({ remaining: { axis }, substrate }) =>
    guessRivals({ axis, values: axis.map(substrate) }),
  );
  return [
    ...(fitsShare ? [{ ...linearParameter('share', 1, ...SHARE_RANGE), start: guess.share }] : []),
    ...rivalParameters(study, rivals, guesses, study.fastestGrowth),
    ...guess.initial,
  ];
}

function restarted(parameter: StartedParameter, from: Fit | undefined): StartedParameter {
  const value = from && valueNamed(from, parameter.name);
  const { logarithmic, scale, lower, upper } = parameter;
  // A constant that ran off in the earlier fit would no longer feel the data.
  const ranOff = value === undefined || (logarithmic && (value > 30 * scale || value < 1e-3 * scale));
  return ranOff ? parameter : { ...parameter, start: clamp(value, lower, upper) };
}
