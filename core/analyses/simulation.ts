import { InputError } from '../input/input-error';
import type { Reactor } from '../kinetics/reactor';
import { ReactorModel } from '../kinetics/reactor-model';
import { correlatedNoise, seededRandom } from '../numerics/random';
import type { Numbers } from '../numerics/vectors';
import type { TimeUnit } from '../units/time';

export interface SimulationRequest {
  kind: string;
  law: string;
  /** In the time unit below; what is not given comes from the kind's own defaults. */
  parameters: Record<string, number>;
  timeUnit?: TimeUnit;
  duration?: number;
  samples?: number;
  sigma: Record<string, number>;
  autocorrelation: number;
  seed: number;
}

export interface Simulated {
  /** The rate law, if the kind takes one. */
  law?: string;
  /** The truth, for the file's first line. */
  parameters: Record<string, number>;
  /** By header. NaN leaves a cell empty. */
  columns: Record<string, ArrayLike<number | string>>;
}

/** Parameters given over their defaults. All must be positive, but for those that `mayBeZero` matches. */
export function withDefaults(
  defaults: Record<string, number>,
  given: Record<string, number>,
  mayBeZero?: RegExp,
  what = 'parameter',
): Record<string, number> {
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(defaults, name))
      throw new InputError(`This simulation has no ${what} "${name}". It has ${Object.keys(defaults).join(', ')}.`);
    const zeroAllowed = mayBeZero?.test(name);
    if (value < 0 || (value === 0 && !zeroAllowed))
      throw new InputError(`${name} must be ${zeroAllowed ? 'at least' : 'above'} 0.`);
  }
  return { ...defaults, ...given };
}

/** The noise of each variable, as asked for or by default. */
export function noiseLevels(defaults: Record<string, number>, { sigma }: SimulationRequest): Record<string, number> {
  return withDefaults(defaults, sigma, /./, 'variable');
}

export function withNoise(
  exact: readonly number[],
  spread: number,
  { seed, autocorrelation }: SimulationRequest,
): number[] {
  const noise = correlatedNoise(seededRandom(seed, 'simulated'), exact.length, autocorrelation);
  return exact.map((value, i) => value + spread * noise[i]);
}

const LAB_ERROR_FLOOR = 0.05;

/** Columns as a lab would report them: with an error that has a floor and a share of the reading, and nothing below zero. */
export function labSheet(
  [times, timeUnit]: [number[], TimeUnit],
  exact: Partial<Record<string, Numbers>>,
  parameters: Record<string, number>,
  request: SimulationRequest,
  headerOf = (species: string): string => `${species}-N (mg/L)`,
): Simulated {
  const { relativeError, sludge } = parameters;
  const floors = Object.fromEntries(Object.keys(exact).map((species) => [species, LAB_ERROR_FLOOR]));
  const sigma = noiseLevels(floors, request);
  const columns = Object.entries(exact as Record<string, Numbers>).map(([species, levels]): [string, Numbers] => {
    const noise = correlatedNoise(seededRandom(request.seed, species), levels.length, request.autocorrelation);
    const read = noise.map((draw, i) =>
      Math.max(levels[i] + draw * Math.hypot(sigma[species], relativeError * levels[i]), 0),
    );
    return [headerOf(species), read.map((level) => +level.toFixed(3))];
  });
  if (sludge) columns.push(['MLVSS (g/L)', times.map((_, i) => (i === 0 ? sludge : NaN))]);
  return { parameters, columns: { [`Time (${timeUnit})`]: times, ...Object.fromEntries(columns) } };
}

/** Everything that a reactor observes, without noise. */
export function coursesOf(
  reactor: Reactor,
  parameters: Record<string, number>,
  times: number[],
): Record<string, Float64Array> {
  const [model, values] = [
    new ReactorModel(reactor, Object.keys(parameters)),
    Float64Array.from(Object.values(parameters)),
  ];
  const courses = Object.keys(reactor.observations).map((variable) => {
    const levels = model.course(values, variable, Float64Array.from(times));
    if (!levels.every(Number.isFinite))
      throw new InputError('These parameters do not give a test that can be simulated.');
    return [variable, levels];
  });
  return Object.fromEntries(courses);
}
