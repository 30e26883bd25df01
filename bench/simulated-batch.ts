import type { Experiment } from '../core/data/experiment';
import { InputError } from '../core/input/input-error';
import { BatchIntegrator, type Batch, type Trajectory } from '../core/kinetics/batch-integrator';
import { lawById } from '../core/kinetics/models';
import type { RateFunction } from '../core/kinetics/rate-function';
import { correlatedNoise, seededRandom } from '../core/numerics/random';
import type { TimeUnit } from '../core/units/time';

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

/** Concentrations only; NaN where the equations cannot be followed. */
export function integrateBatch(law: RateFunction, values: Float64Array, batch: Batch, times: Float64Array): Trajectory {
  const substrate = new Float64Array(times.length).fill(NaN);
  const out: Trajectory = { substrate, biomass: substrate.slice(), bySubstrate: null, byBiomass: null };
  new BatchIntegrator(law).run(values, batch, times, out, 1e-9);
  return out;
}
