import type { TimeUnit } from '../data/units';
import { SECONDS } from '../data/units';
import { InputError } from '../input/input-error';
import { lawById } from '../kinetics/models';
import { rateCurveOf } from '../kinetics/rate-function';
import { referenceParameters, simulateBatch } from '../kinetics/simulate';
import { correlatedNoise, seededRandom } from '../numerics/random';
import { evenGrid, gradedGrid, total } from '../numerics/vectors';
import { monodUptake, warmUp } from './respirogram/uptake-models';

export const SIMULATED_KINDS = ['growth', 'constant-biomass', 'rate-table', 'cone-points', 'respirogram'] as const;

export interface SimulationRequest {
  kind: (typeof SIMULATED_KINDS)[number];
  law: string;
  /** In the time unit below; what is not given comes from the reference design. */
  parameters: Record<string, number>;
  timeUnit?: TimeUnit;
  duration?: number;
  samples?: number;
  sigma: Record<string, number>;
  autocorrelation: number;
  seed: number;
}

interface Simulated {
  parameters: Record<string, number>;
  columns: Record<string, ArrayLike<number>>;
}

const PER_TIME = ['m', 'k', 'b'];
/** Per minute. */
const RESPIROGRAM = {
  maxOur1: 0.6,
  oxygenDemand1: 5,
  halfSaturation1: 0.15,
  maxOur2: 0.35,
  oxygenDemand2: 7,
  halfSaturation2: 0.1,
  lag: 0.3,
  endogenous: 0.15,
};

/** A CSV file whose first line says that it is simulated, and from what. */
export function simulatedCsv(request: SimulationRequest): string {
  const { parameters, columns } =
    request.kind === 'respirogram'
      ? respirogram(request)
      : request.kind === 'growth' || request.kind === 'constant-biomass'
        ? batch(request)
        : rates(request);
  const digits = (value: number): number => +value.toPrecision(7);
  const truth = Object.entries(parameters).map(([name, value]) => `${name}=${digits(value)}`);
  const values = Object.values(columns);
  const rows = Array.from(values[0], (_, i) => values.map((column) => digits(column[i])).join(','));
  const source = request.kind === 'respirogram' ? 'respirogram' : `${request.kind} ${request.law}`;
  return [
    `# Simulated by Rateshape: ${source} ${truth.join(' ')} seed=${request.seed}`,
    Object.keys(columns).join(','),
    ...rows,
    '',
  ].join('\n');
}

function merged(defaults: Record<string, number>, given: Record<string, number>, what: string): Record<string, number> {
  const stated = Object.entries(given).map(([name, value]): [string, number] => [
    name === 'muMax' || name === 'rMax' ? 'm' : name,
    value,
  ]);
  for (const [name, value] of stated) {
    if (!Object.hasOwn(defaults, name))
      throw new InputError(`This simulation has no ${what} "${name}". It has ${Object.keys(defaults).join(', ')}.`);
    const mayBeZero = what === 'variable' || /^(b|P0|beta|lag|endogenous|maxOur2)$/.test(name);
    if (value < 0 || (value === 0 && !mayBeZero))
      throw new InputError(`${name} must be ${mayBeZero ? 'at least' : 'above'} 0.`);
  }
  return { ...defaults, ...Object.fromEntries(stated) };
}

function lawParameters({ law, kind, timeUnit = 'h', parameters }: SimulationRequest): Record<string, number> {
  const unused = kind === 'growth' ? [] : kind === 'constant-biomass' ? ['Y', 'b', 'X0'] : ['Y', 'b', 'P0'];
  const reference = Object.entries(referenceParameters(law, kind !== 'constant-biomass')).filter(
    ([name]) => !unused.includes(name),
  );
  const inUnit = reference.map(([name, value]) => [
    name,
    PER_TIME.includes(name) ? (value * SECONDS[timeUnit]) / SECONDS.h : value,
  ]);
  return merged(Object.fromEntries(inUnit), parameters, 'parameter');
}

function batch(request: SimulationRequest): Simulated {
  const { kind, law, timeUnit = 'h', samples = 49, seed, autocorrelation } = request;
  const parameters = lawParameters(request);
  const sigma = merged(kind === 'growth' ? { S: 0.5, P: 0.5, X: 0.1 } : { S: 0.5, P: 0.5 }, request.sigma, 'variable');
  const times = evenGrid(0, request.duration ?? (16 * SECONDS.h) / SECONDS[timeUnit], samples);
  const { values } = simulateBatch({
    law,
    grows: kind === 'growth',
    parameters,
    times,
    timeUnit,
    sigma,
    autocorrelation,
    seed,
  });
  const measured = Object.entries(values).map(([variable, column]) => [`${variable} (mg/L)`, column]);
  return { parameters, columns: { [`time (${timeUnit})`]: times, ...Object.fromEntries(measured) } };
}

function withNoise(exact: readonly number[], spread: number, { seed, autocorrelation }: SimulationRequest): number[] {
  const noise = correlatedNoise(seededRandom(seed, 'simulated'), exact.length, autocorrelation);
  return exact.map((value, i) => value + spread * noise[i]);
}

function rates(request: SimulationRequest): Simulated {
  const { kind, timeUnit = 'h', samples = 25 } = request;
  const law = lawById(request.law);
  const parameters = lawParameters(request);
  const values = new Float64Array(law.parameters.map(({ name }) => parameters[name]));
  const forCone = kind === 'cone-points';
  const points = (forCone ? evenGrid(parameters.X0 / 5, 2 * parameters.X0, 10) : [parameters.X0]).flatMap((X) =>
    gradedGrid(parameters.S0, samples + 1)
      .slice(1)
      .map((S) => ({ S, X, rate: rateCurveOf(law, values, X)(S) * (forCone ? X : 1) })),
  );
  const exact = points.map(({ rate }) => rate);
  const sigma = merged({ rate: (0.03 * total(exact)) / exact.length }, request.sigma, 'variable');
  const biomass = forCone || law.needsBiomass ? { 'X (mg/L)': points.map(({ X }) => X) } : undefined;
  return {
    parameters,
    columns: {
      'S (mg/L)': points.map(({ S }) => S),
      ...biomass,
      [`rate (${forCone ? 'mg/L' : 1}/${timeUnit})`]: withNoise(exact, sigma.rate, request),
    },
  };
}

function respirogram(request: SimulationRequest): Simulated {
  const { timeUnit = 'min', duration = 32, samples = 385 } = request;
  const parameters = merged(RESPIROGRAM, request.parameters, 'parameter');
  const fractions = [1, 2].map((i) => ({
    maxOur: parameters[`maxOur${i}`],
    oxygenDemand: parameters[`oxygenDemand${i}`],
    halfSaturation: parameters[`halfSaturation${i}`],
  }));
  const times = evenGrid(0, duration, samples);
  const exact = times.map((time) => {
    const { pace, effort } = warmUp(time, parameters.lag);
    return parameters.endogenous + pace * total(fractions.map((fraction) => monodUptake(fraction, effort)));
  });
  const sigma = merged({ OUR: 0.015 * total(fractions.map(({ maxOur }) => maxOur)) }, request.sigma, 'variable');
  return {
    parameters,
    columns: { [`time (${timeUnit})`]: times, [`OUR (mg/L/${timeUnit})`]: withNoise(exact, sigma.OUR, request) },
  };
}
