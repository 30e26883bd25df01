import { reactorPredictor } from '../../fitting/reactor-predictor';
import { type Readings } from '../../fitting/readings';
import { oneSubstrateSolver } from '../../kinetics/one-substrate-solver';
import type { Reactor } from '../../kinetics/reactor';
import { generalSolver } from '../../kinetics/reactor-model';
import { twoStepSolver } from '../../kinetics/two-step-solver';
import type { Predictor } from '../../numerics/regression';

/** With more times than this, interpolating between long steps is cheaper than stopping at each. */
const MOST_STOPS = 100;

/** `reactorPredictor` with the fast case for two steps. */
export function chainPredictor(readings: Readings, reactors: readonly Reactor[], names: readonly string[]): Predictor {
  return reactorPredictor(
    readings,
    reactors,
    names,
    ({ times }) =>
      (network) =>
        (times.length > MOST_STOPS ? undefined : twoStepSolver(network)) ??
        oneSubstrateSolver(network) ??
        generalSolver(network),
  );
}
