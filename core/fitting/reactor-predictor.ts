import type { Reactor } from '../kinetics/reactor';
import { ReactorModel, type Sampling } from '../kinetics/reactor-model';
import type { Predictor } from '../numerics/regression';
import { concatenate, locate } from '../numerics/vectors';
import { observationCount, seriesRanges, type Readings } from './readings';

const samplings = new WeakMap<Readings['series'], Sampling[]>();

function samplingsOf(readings: Readings): Sampling[] {
  const known = samplings.get(readings.series);
  if (known) return known;
  const ranges = seriesRanges(readings);
  const made = readings.tests.map((_, test): Sampling => {
    const own = readings.series.map((series, i) => ({ ...series, ...ranges[i] })).filter((s) => s.test === test);
    const times = concatenate(own.map(({ axis }) => axis))
      .sort()
      .filter((time, i, all) => i === 0 || time !== all[i - 1]);
    const series = own.map(({ variable, start, axis }) => ({
      variable,
      start,
      timeIndex: new Int32Array(axis.map((time) => locate(times, time))),
    }));
    return { times, series };
  });
  samplings.set(readings.series, made);
  return made;
}

/** Predicts every reading from one reactor for each test. `names` are those of the parameters, in their order. */
export function reactorPredictor(
  readings: Readings,
  reactors: readonly Reactor[],
  names: readonly string[],
): Predictor {
  const tests = samplingsOf(readings);
  const models = reactors.map((reactor, test) => new ReactorModel(reactor, names, tests[test].times.length));
  const count = observationCount(readings);
  return (values, predictions, jacobian, tolerance) => {
    predictions.fill(0, 0, count);
    jacobian?.fill(0, 0, values.length * count);
    for (let test = 0; test < tests.length; test++)
      if (!models[test].predict(values, tests[test], predictions, jacobian, count, tolerance)) return false;
    return true;
  };
}
