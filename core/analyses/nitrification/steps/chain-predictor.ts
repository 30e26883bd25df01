import { observationCount, seriesRanges, type Readings } from '../../../fitting/readings';
import type { Network, Solver } from '../../../kinetics/network';
import { oneSubstrateSolver } from '../../../kinetics/one-substrate-solver';
import type { Reactor } from '../../../kinetics/reactor';
import { generalSolver, ReactorModel, type Sampling } from '../../../kinetics/reactor-model';
import { twoStepSolver } from '../../../kinetics/two-step-solver';
import type { Predictor } from '../../../numerics/regression';
import { concatenate, locate } from '../../../numerics/vectors';

/** With more times than this, interpolating between long steps is cheaper than stopping at each. */
const MOST_STOPS = 100;

function samplingOf(readings: Readings, test: number): Sampling {
  const ranges = seriesRanges(readings);
  const own = readings.series.flatMap((series, i) => (series.test === test ? [{ ...series, ...ranges[i] }] : []));
  const times = Float64Array.from(new Set(concatenate(own.map(({ axis }) => axis)))).sort();
  const indexed = (axis: Float64Array): Int32Array => Int32Array.from(axis, (time) => locate(times, time));
  return { times, series: own.map(({ variable, start, axis }) => ({ variable, start, timeIndex: indexed(axis) })) };
}

/** Like `reactorPredictor`, with the fast case for two steps. */
export function chainPredictor(readings: Readings, reactors: readonly Reactor[], names: readonly string[]): Predictor {
  const tests = reactors.map((reactor, test) => {
    const sampling = samplingOf(readings, test);
    const solverFor = (network: Network): Solver =>
      (sampling.times.length > MOST_STOPS ? undefined : twoStepSolver(network)) ??
      oneSubstrateSolver(network) ??
      generalSolver(network);
    return { sampling, model: new ReactorModel(reactor, names, solverFor) };
  });
  const count = observationCount(readings);
  return (values, predictions, jacobian, tolerance) => {
    jacobian?.fill(0, 0, values.length * count);
    predictions.fill(0, 0, count);
    return tests.every(({ model, sampling }) =>
      model.predict(values, sampling, predictions, jacobian, count, tolerance),
    );
  };
}
