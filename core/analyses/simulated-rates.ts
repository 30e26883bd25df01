import { lawById } from '../kinetics/models';
import { rateCurveOf } from '../kinetics/rate-function';
import { evenGrid, gradedGrid, total } from '../numerics/vectors';
import { SECONDS } from '../units/time';
import { noiseLevels, withDefaults, withNoise, type Simulated, type SimulationRequest } from './simulation';

const PER_TIME = ['m', 'k', 'b'];

export function simulatedParameters({
  law,
  kind,
  timeUnit = 'h',
  parameters,
}: SimulationRequest): Record<string, number> {
  const unused = kind === 'growth' ? [] : kind === 'constant-biomass' ? ['Y', 'b', 'X0'] : ['Y', 'b', 'P0'];
  const reference = Object.entries(referenceParameters(law, kind !== 'constant-biomass')).filter(
    ([name]) => !unused.includes(name),
  );
  const inUnit = reference.map(([name, value]) => [
    name,
    PER_TIME.includes(name) ? (value * SECONDS[timeUnit]) / SECONDS.h : value,
  ]);
  const stated = Object.entries(parameters).map(([name, value]) => [/^(mu|r)Max$/.test(name) ? 'm' : name, value]);
  return withDefaults(Object.fromEntries(inUnit), Object.fromEntries(stated), /^(b|P0|beta)$/);
}

/** A table of rates; for a cone, at several biomass concentrations too. */
export function simulateRates(request: SimulationRequest): Simulated {
  const { kind, timeUnit = 'h', samples = 25 } = request;
  const law = lawById(request.law);
  const parameters = simulatedParameters(request);
  const values = new Float64Array(law.parameters.map(({ name }) => parameters[name]));
  const forCone = kind === 'cone-points';
  const points = (forCone ? evenGrid(parameters.X0 / 5, 2 * parameters.X0, 10) : [parameters.X0]).flatMap((X) =>
    gradedGrid(parameters.S0, samples + 1)
      .slice(1)
      .map((S) => ({ S, X, rate: rateCurveOf(law, values, X)(S) * (forCone ? X : 1) })),
  );
  const exact = points.map(({ rate }) => rate);
  const sigma = noiseLevels({ rate: (0.03 * total(exact)) / exact.length }, request);
  const biomass = forCone || law.needsBiomass ? { 'X (mg/L)': points.map(({ X }) => X) } : undefined;
  return {
    law: law.id,
    parameters,
    columns: {
      'S (mg/L)': points.map(({ S }) => S),
      ...biomass,
      [`rate (${forCone ? 'mg/L' : 1}/${timeUnit})`]: withNoise(exact, sigma.rate, request),
    },
  };
}

/** The design of Mašić et al. (2017), per hour, with the named law's example parameters. */
export function referenceParameters(lawId: string, grows = true): Record<string, number> {
  const own = lawById(lawId).parameters.map(({ name, kind, example }): [string, number] => {
    if (kind !== 'maximum-rate' && kind !== 'rate-constant') return [name, example];
    // Without growth the rate is per volume: the same sludge (X0 / Y = 50) working at the same pace.
    return [name, (example / 24) * (grows ? 1 : 50)];
  });
  return { ...Object.fromEntries(own), Y: 0.1, b: 0.04 / 24, S0: 25, X0: 5, P0: 0 };
}
