import type { Experiment } from '../data/experiment';
import { InputError } from '../input/input-error';
import { correlatedNoise, seededRandom } from '../numerics/random';
import type { TimeUnit } from '../units/time';
import { integrateBatch } from './batch-integrator';
import { lawById } from './models';

export interface Simulation {
  law: string;
  grows: boolean;
  /** By name, in the simulation's time unit: the law's own (`m` is the maximum rate), Y, b, S0, X0 and P0. */
  parameters: Readonly<Record<string, number>>;
  times: readonly number[];
  timeUnit: TimeUnit;
  /** The variables to report, each with the standard deviation of its noise. */
  sigma: Partial<Record<'S' | 'P' | 'X', number>>;
  autocorrelation?: number;
  seed: number;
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

export function simulateBatch(simulation: Simulation): Experiment {
  const { grows, parameters, sigma, seed, autocorrelation = 0 } = simulation;
  const law = lawById(simulation.law);
  if (law.needsBiomass && !grows) throw new InputError(`${law.label} needs the growth model.`);
  const { Y, b, S0, X0, P0 } = parameters;
  const time = new Float64Array(simulation.times);
  const { substrate, biomass } = integrateBatch(
    law,
    new Float64Array(law.parameters.map(({ name }) => parameters[name])),
    grows
      ? { grows, yield: Y, decay: b, substrate: S0, biomass: X0 }
      : { grows, yield: 1, decay: 0, substrate: S0, biomass: 1 },
    time,
  );
  if (!substrate.every(Number.isFinite))
    throw new InputError('These parameters do not give a batch test that can be simulated.');

  const exact = { S: substrate, P: substrate.map((value) => P0 + S0 - value), X: biomass };
  const experiment: Experiment = {
    name: `Simulated ${law.label}`,
    time,
    origin: 0,
    timeUnit: simulation.timeUnit,
    values: {},
    units: {},
    rows: Int32Array.from(time, (_, i) => i + 1),
  };
  for (const variable of ['S', 'P', 'X'] as const) {
    const spread = sigma[variable];
    if (spread === undefined || (variable === 'X' && !grows)) continue;
    const noise = correlatedNoise(seededRandom(seed, variable), time.length, autocorrelation);
    experiment.values[variable] = exact[variable].map((value, i) => value + spread * noise[i]);
    experiment.units[variable] = 'mg/L';
  }
  return experiment;
}
