import { scratchSpace } from '../numerics/scratch';
import { Monomial, networksOf, type Course, type Network, type Solver } from './network';
import { NetworkIntegrator } from './network-integrator';
import { oneSubstrateSolver } from './one-substrate-solver';
import type { Reactor } from './reactor';
import { warmUp } from './slow-start';
import { twoStepSolver } from './two-step-solver';

/** Where the readings of one variable stand among all observations, and which of the times each was taken at. */
interface Sampled {
  variable: string;
  start: number;
  timeIndex: Int32Array;
}

export interface Sampling {
  /** Distinct, ascending and not negative. */
  times: Float64Array;
  series: readonly Sampled[];
}

interface Part {
  network: Network;
  solve: Solver;
}

interface CompiledTerm {
  coefficient: Monomial;
  /** Undefined for a constant. */
  part?: Part;
  species: number;
}

const spaces = { states: scratchSpace(), derivatives: scratchSpace(), slopes: scratchSpace() };

export function generalSolver(network: Network): Solver {
  const integrator = new NetworkIntegrator(network);
  return (values, times, out, tolerance) => integrator.run(values, times, out, tolerance);
}

/** With more times than this, interpolating between long steps is cheaper than stopping at each. */
const MOST_STOPS = 100;

function fastestSolver(network: Network, times: number): Solver {
  return (
    (times > MOST_STOPS ? undefined : twoStepSolver(network)) ?? oneSubstrateSolver(network) ?? generalSolver(network)
  );
}

/** A reactor made ready to predict readings from a vector of parameters with the given names. */
export class ReactorModel {
  private readonly parts: Part[];
  private readonly observations: Map<string, CompiledTerm[]>;
  private readonly lag?: number;

  /** `times` is how many each prediction will be for, which decides the solver. */
  constructor(reactor: Reactor, names: readonly string[], times = Infinity, solverFor = fastestSolver) {
    const indexOf = (name: string): number => {
      if (!names.includes(name)) throw new Error(`The reactor needs a parameter "${name}".`);
      return names.indexOf(name);
    };
    this.lag = reactor.lag === undefined ? undefined : indexOf(reactor.lag);
    this.parts = networksOf(reactor, indexOf).map((network) => ({ network, solve: solverFor(network, times) }));
    this.observations = new Map(
      Object.entries(reactor.observations).map(([variable, terms]) => [
        variable,
        terms.map(({ coefficient = 1, species = '' }) => {
          const part = this.parts.find(({ network }) => network.species.includes(species));
          if (species && !part) throw new Error(`${variable} observes ${species}, which is no species of the reactor.`);
          const position = part?.network.species.indexOf(species) ?? -1;
          return { coefficient: new Monomial(coefficient, indexOf), part, species: position };
        }),
      ]),
    );
  }

  /** Adds to predictions and to a Jacobian of `count` rows, which the caller has cleared. */
  predict(
    values: Float64Array,
    { times, series }: Sampling,
    predictions: Float64Array,
    jacobian: Float64Array | null,
    count: number,
    tolerance: number,
  ): boolean {
    const { lag } = this;
    // A pace that all processes share only warps time.
    const clock = lag === undefined ? times : times.map((time) => warmUp(time, values[lag]).effort);
    const target = { values, times, predictions, jacobian, count };
    for (const own of series) for (const term of this.termsOf(own)) if (!term.part) addTerm(target, own, term);
    for (const part of this.parts) {
      const length = part.network.species.length * times.length;
      const course = {
        states: spaces.states(length),
        derivatives: jacobian && spaces.derivatives(length * part.network.columns.length),
        slopes: jacobian && lag !== undefined ? spaces.slopes(length) : null,
      };
      if (!part.solve(values, clock, course, tolerance)) return false;
      for (const own of series)
        for (const term of this.termsOf(own)) if (term.part === part) addTerm(target, own, term, course);
      this.addLagColumn(target, series, part, course);
    }
    return true;
  }

  /** One variable at the given times; NaN where the equations cannot be followed. */
  course(values: Float64Array, variable: string, times: Float64Array, tolerance = 1e-9): Float64Array {
    const predicted = new Float64Array(times.length);
    const series = [{ variable, start: 0, timeIndex: Int32Array.from(times, (_, i) => i) }];
    return this.predict(values, { times, series }, predicted, null, times.length, tolerance)
      ? predicted
      : predicted.fill(NaN);
  }

  private termsOf({ variable }: Sampled): CompiledTerm[] {
    const terms = this.observations.get(variable);
    if (!terms) throw new Error(`The reactor does not say what ${variable} observes.`);
    return terms;
  }

  private addLagColumn(
    { values, times, jacobian, count }: Target,
    series: readonly Sampled[],
    part: Part,
    { slopes }: Course,
  ): void {
    const { lag } = this;
    if (lag === undefined || !slopes || !jacobian) return;
    for (const own of series) {
      for (const { coefficient, species } of this.termsOf(own).filter((term) => term.part === part)) {
        const factor = coefficient.at(values);
        own.timeIndex.forEach((k, i) => {
          jacobian[lag * count + own.start + i] +=
            factor * slopes[species * times.length + k] * warmUp(times[k], values[lag]).effortByLag;
        });
      }
    }
  }
}

interface Target {
  values: Float64Array;
  times: Float64Array;
  predictions: Float64Array;
  jacobian: Float64Array | null;
  count: number;
}

function addTerm(
  { values, times, predictions, jacobian, count }: Target,
  { start, timeIndex }: Sampled,
  { coefficient, part, species }: CompiledTerm,
  course?: Course,
): void {
  const states = course?.states ?? null;
  const at = species * times.length;
  addScaled(predictions, start, coefficient.at(values), states, at, timeIndex);
  if (jacobian === null) return;
  for (let by = 0; by < coefficient.indices.length; by++)
    addScaled(jacobian, coefficient.indices[by] * count + start, coefficient.at(values, by), states, at, timeIndex);
  if (!part || !course) return;
  const { columns, species: all } = part.network;
  const [factor, stride] = [coefficient.at(values), all.length * times.length];
  for (let c = 0; c < columns.length; c++)
    addScaled(jacobian, columns[c] * count + start, factor, course.derivatives, c * stride + at, timeIndex);
}

/** Without a source, adds the factor itself. */
function addScaled(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array | null,
  from: number,
  picks: Int32Array,
): void {
  if (source === null) for (let k = 0; k < picks.length; k++) target[to + k] += factor;
  else for (let k = 0; k < picks.length; k++) target[to + k] += factor * source[from + picks[k]];
}
