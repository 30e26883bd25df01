import type { KineticsSettings } from '../core/analyses/batch/settings';
import { referenceParameters } from '../core/analyses/simulated-rates';
import type { Experiment } from '../core/data/experiment';
import { lawById } from '../core/kinetics/models';
import { rateCurveOf, type RateCurve } from '../core/kinetics/rate-function';
import { evenGrid } from '../core/numerics/vectors';
import { simulateBatch, type Simulation } from './simulated-batch';

export const SATURATING_LAWS = ['root', 'monod', 'monod-tessier', 'tessier', 'tanh'];
export const PAPER_LAWS = [...SATURATING_LAWS, 'haldane', 'steele', 'peeters-eilers'];
export const SIGMA = { S: 0.5, P: 0.5, X: 0.1 };
export const PAPER_SETTINGS: KineticsSettings = {
  fixed: { S0: 25, X0: 5, P0: 0 },
  sigma: SIGMA,
  knots: 17,
  knotSpacing: 'even',
  sMax: 25,
};

/** The design of Mašić et al. (2017): 49 samples in 16 hours. */
export function paperTest(law: string, seed: number, changes: Partial<Simulation> = {}): Experiment {
  const parameters = { ...referenceParameters(law), ...changes.parameters };
  return simulateBatch({
    law,
    grows: true,
    times: evenGrid(0, 16, 49),
    timeUnit: 'h',
    sigma: SIGMA,
    seed,
    ...changes,
    parameters,
  });
}

export function trueCurve(law: string, parameters: Record<string, number>): RateCurve {
  return rateCurveOf(lawById(law), new Float64Array(lawById(law).parameters.map(({ name }) => parameters[name])));
}

/** Noise-free rates at 2,501 concentrations. */
export function exactRates(law: string, parameters: Record<string, number>, upTo: number): Experiment {
  const S = new Float64Array(evenGrid(0, upTo, 2501));
  return {
    name: law,
    time: null,
    origin: 0,
    timeUnit: 'd',
    values: { S, rate: S.map(trueCurve(law, parameters)) },
    units: {},
    rows: new Int32Array(S.length),
  };
}
