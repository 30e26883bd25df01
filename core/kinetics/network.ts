import type { RateFunction } from './rate-function';
import { speltOut, type Coefficient, type Reactor, type SpeltOut } from './reactor';

/** A coefficient with its parameters found. */
export class Monomial {
  /** The positions of its parameters in the vector of values. */
  readonly indices: readonly number[];
  private readonly spelt: SpeltOut;
  private readonly factor: number;
  private readonly multiplied: number;

  constructor(
    coefficient: Coefficient,
    private readonly indexOf: (name: string) => number,
  ) {
    const { factor, times, over } = (this.spelt = speltOut(coefficient));
    this.factor = factor;
    this.multiplied = times.length;
    this.indices = [...times, ...over].map(indexOf);
  }

  /** With `by`, the derivative by that entry of `indices`. */
  at(values: Float64Array, by = -1): number {
    let product = this.factor;
    for (let k = 0; k < this.indices.length; k++) {
      const value = values[this.indices[k]];
      if (k < this.multiplied) product *= k === by ? 1 : value;
      else product /= k === by ? -value * value : value;
    }
    return product;
  }

  /** Minus one over it, as a yield is to the substrate's coefficient. */
  negativeInverse(): Monomial {
    const { factor, times, over } = this.spelt;
    return new Monomial({ factor: -1 / factor, times: over, over: times }, this.indexOf);
  }

  is(constant: number): boolean {
    return this.indices.length === 0 && this.factor === constant;
  }
}

export interface Step {
  law: RateFunction;
  parameters: readonly number[];
  substrate: number;
  /** A species, or −1 for the constant `sludge`. */
  biomass: number;
  sludge: number;
  changes: readonly { species: number; coefficient: Monomial }[];
}

/** Species that act on one another, with every name turned into a position. */
export interface Network {
  species: readonly string[];
  initial: readonly Monomial[];
  steps: readonly Step[];
  /** The parameters that its course depends on. */
  columns: readonly number[];
}

/** Species after species, one entry per time; derivatives likewise, for one of the network's columns after another. */
export interface Course {
  states: Float64Array;
  derivatives: Float64Array | null;
  /** The states' derivatives by time, where they are wanted. */
  slopes: Float64Array | null;
}

/** Fills `out` at the ascending, non-negative `times`. False if the equations cannot be followed. */
export type Solver = (values: Float64Array, times: Float64Array, out: Course, tolerance: number) => boolean;

/** The parts of a reactor that do not act on one another. Each is cheaper to follow by itself. */
export function networksOf({ species, processes }: Reactor, indexOf: (name: string) => number): Network[] {
  let groups = Object.keys(species).map((name) => [name]);
  for (const { name, substrate, biomass, stoichiometry } of processes) {
    const involved = [substrate, ...(typeof biomass === 'string' ? [biomass] : []), ...Object.keys(stoichiometry)];
    const unknown = involved.find((own) => !(own in species));
    if (unknown) throw new Error(`The process "${name}" names ${unknown}, which is no species of the reactor.`);
    const joined = groups.filter((group) => group.some((own) => involved.includes(own)));
    groups = [...groups.filter((group) => !joined.includes(group)), joined.flat()];
  }
  return groups.map((group) => {
    const names = Object.keys(species).filter((name) => group.includes(name));
    const initial = names.map((name) => new Monomial(species[name], indexOf));
    const steps = processes
      .filter(({ substrate }) => names.includes(substrate))
      .map(({ law, parameters, substrate, biomass = 1, stoichiometry }): Step => ({
        law,
        parameters: parameters.map(indexOf),
        substrate: names.indexOf(substrate),
        biomass: typeof biomass === 'string' ? names.indexOf(biomass) : -1,
        sludge: typeof biomass === 'string' ? NaN : biomass,
        changes: Object.entries(stoichiometry).map(([name, own]) => ({
          species: names.indexOf(name),
          coefficient: new Monomial(own, indexOf),
        })),
      }));
    const used = [
      ...steps.flatMap(({ parameters, changes }) => [
        ...parameters,
        ...changes.flatMap(({ coefficient }) => coefficient.indices),
      ]),
      ...initial.flatMap(({ indices }) => indices),
    ];
    return { species: names, initial, steps, columns: [...new Set(used)] };
  });
}

/** A law's own parameters, taken from the vector of all. */
export function lawValuesOf({ parameters }: Step, values: Float64Array, into: Float64Array): Float64Array {
  for (let j = 0; j < parameters.length; j++) into[j] = values[parameters[j]];
  return into;
}
