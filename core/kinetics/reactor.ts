import type { RateFunction } from './rate-function';

export interface SpeltOut {
  factor: number;
  times: readonly string[];
  over: readonly string[];
}

/** A number, a parameter's name, or a number times some parameters over others. */
export type Coefficient = number | string | Partial<SpeltOut>;

export function speltOut(coefficient: Coefficient): SpeltOut {
  const one = { factor: 1, times: [], over: [] };
  if (typeof coefficient === 'number') return { ...one, factor: coefficient };
  return typeof coefficient === 'string' ? { ...one, times: [coefficient] } : { ...one, ...coefficient };
}

/** One row of the Petersen matrix. */
export interface Process {
  name: string;
  law: RateFunction;
  /** The names of the law's parameters, in its own order. */
  parameters: readonly string[];
  /** The species whose concentration the law reads. */
  substrate: string;
  /** What the law's rate is multiplied by: a species, or a constant amount of sludge. 1 unless given. */
  biomass?: string | number;
  stoichiometry: Readonly<Record<string, Coefficient>>;
}

/** Without a species, a term is a constant. */
export interface Term {
  coefficient?: Coefficient;
  species?: string;
}

/** One batch test. Tests that are fitted jointly each have their own, and share parameters by name. */
export interface Reactor {
  /** Each with its initial value. */
  species: Readonly<Record<string, Coefficient>>;
  processes: readonly Process[];
  /** What each measured variable is the sum of. */
  observations: Readonly<Record<string, readonly Term[]>>;
  /** Names the time constant of a slow start: every rate is multiplied by 1 − exp(−t/lag). */
  lag?: string;
}
