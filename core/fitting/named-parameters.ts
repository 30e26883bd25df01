import { InputError } from '../input/input-error';
import type { Parameter } from '../numerics/regression';
import type { Readings } from './readings';

export interface StartedParameter extends Parameter {
  start: number;
}

/** What the user has said about parameters, by name. */
export interface Restrictions {
  fixed?: Record<string, number>;
  bounds?: Record<string, [number | null, number | null]>;
}

/** The name of a parameter that each test has for itself. */
export function nameInTest({ tests }: Pick<Readings, 'tests'>, name: string, test: number): string {
  return tests.length > 1 ? `${name}_${test + 1}` : name;
}

/** `S0_2` is the second test's S0. */
export function baseName(name: string): string {
  return name.replace(/_\d+$/, '');
}

export function fixedValue({ fixed }: Restrictions, name: string): number | undefined {
  return fixed?.[name] ?? fixed?.[baseName(name)];
}

/** Applies what the user has fixed or bounded. */
export function restrict<P extends Parameter>(parameter: P, restrictions: Restrictions): P {
  const { name, logarithmic } = parameter;
  const fixed = fixedValue(restrictions, name);
  // A product probe may have a negative offset, but only if the user says so.
  const floor = logarithmic
    ? Number.MIN_VALUE
    : ['P0', 'residual'].includes(baseName(name))
      ? -Infinity
      : parameter.lower;
  if (fixed !== undefined) {
    if (fixed >= floor || (name === 'beta' && fixed === 0)) return { ...parameter, fixed };
    throw new InputError(`${name} cannot be fixed at ${fixed}: it must be ${logarithmic ? 'above' : 'at least'} 0.`);
  }
  const bounds = restrictions.bounds?.[name] ?? restrictions.bounds?.[baseName(name)];
  if (!bounds) return parameter;
  const lower = bounds[0] !== null && bounds[0] >= floor ? bounds[0] : parameter.lower;
  const upper = bounds[1] ?? parameter.upper;
  if (!(lower < upper)) throw new InputError(`The bounds on ${name} leave no allowed value.`);
  return {
    ...parameter,
    lower,
    upper,
    power: undefined,
    upperIsSearchLimit: parameter.upperIsSearchLimit && bounds[1] === null,
  };
}
