import { ratePredictor } from '../../../fitting/rate-predictor';
import { BatchIntegrator, type Batch, type Trajectory } from '../../../kinetics/batch-integrator';
import { INITIAL_BIOMASS, INITIAL_SUBSTRATE, REACTOR_COLUMNS } from '../../../kinetics/batch-sensitivities';
import type { RateFunction } from '../../../kinetics/rate-function';
import type { Parameter, Predictor, Regression } from '../../../numerics/regression';
import { scratchSpace } from '../../../numerics/scratch';
import { concatenate, locate } from '../../../numerics/vectors';
import { observationCount, seriesRanges, type Measured, type Study } from '../study/study';
import { INITIAL, initialOffset, SHARED } from './reactor-parameters';

const spaces = { S: scratchSpace(), X: scratchSpace(), byS: scratchSpace(), byX: scratchSpace() };

interface Schedule {
  /** The distinct sampling times of one test. */
  times: Float64Array;
  series: { variable: Measured; start: number; timeIndex: Int32Array }[];
}

const schedules = new WeakMap<Study['series'], Schedule[]>();

function schedulesOf(study: Study): Schedule[] {
  const known = schedules.get(study.series);
  if (known) return known;
  const ranges = seriesRanges(study);
  const made = study.tests.map((_, test): Schedule => {
    const own = study.series.map((series, i) => ({ ...series, ...ranges[i] })).filter((s) => s.test === test);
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
  schedules.set(study.series, made);
  return made;
}

export function batchOf(study: Study, law: RateFunction, values: Float64Array, test: number): Batch {
  const initial = law.size + initialOffset(test);
  return {
    grows: study.reactor === 'growth',
    yield: values[law.size + SHARED.Y],
    decay: values[law.size + SHARED.b],
    substrate: values[initial + INITIAL.S0],
    biomass: values[initial + INITIAL.X0],
  };
}

function batchPredictor(study: Study, law: RateFunction): Predictor {
  const integrator = new BatchIntegrator(law);
  const count = observationCount(study);
  const columns = law.size + REACTOR_COLUMNS;
  const tests = schedulesOf(study);

  return (values, predictions, jacobian, tolerance) => {
    jacobian?.fill(0, (law.size + SHARED.Yp) * count, values.length * count);
    for (let test = 0; test < tests.length; test++) {
      const { times, series } = tests[test];
      const out: Trajectory = {
        substrate: spaces.S(times.length),
        biomass: spaces.X(times.length),
        bySubstrate: jacobian && spaces.byS(columns * times.length),
        byBiomass: jacobian && spaces.byX(columns * times.length),
      };
      const batch = batchOf(study, law, values, test);
      if (!integrator.run(values, batch, times, out, tolerance)) return false;
      const initial = law.size + initialOffset(test);

      for (const { variable, start, timeIndex } of series) {
        // P = P0 + Yp (S0 − S), so every variable is an affine function of one state.
        const factor = variable === 'P' ? -values[law.size + SHARED.Yp] : 1;
        const offset = variable === 'P' ? values[initial + INITIAL.P0] - factor * batch.substrate : 0;
        const state = variable === 'X' ? out.biomass : out.substrate;
        const derivatives = variable === 'X' ? out.byBiomass : out.bySubstrate;
        for (let k = 0; k < timeIndex.length; k++) predictions[start + k] = offset + factor * state[timeIndex[k]];
        if (jacobian === null || derivatives === null) continue;

        for (let j = 0; j < columns; j++) {
          const column =
            j === law.size + INITIAL_SUBSTRATE
              ? initial + INITIAL.S0
              : j === law.size + INITIAL_BIOMASS
                ? initial + INITIAL.X0
                : j;
          const to = column * count + start;
          const from = j * times.length;
          for (let k = 0; k < timeIndex.length; k++) jacobian[to + k] = factor * derivatives[from + timeIndex[k]];
        }
        if (variable !== 'P') continue;
        for (let k = 0; k < timeIndex.length; k++) {
          jacobian[(initial + INITIAL.S0) * count + start + k] -= factor;
          jacobian[(initial + INITIAL.P0) * count + start + k] = 1;
          jacobian[(law.size + SHARED.Yp) * count + start + k] = batch.substrate - state[timeIndex[k]];
        }
      }
    }
    return true;
  };
}

export function tableBiomass({ series }: Study): Float64Array {
  return concatenate(series.map(({ biomass, axis }) => biomass ?? axis.map(() => 1)));
}

export function regressionOf(
  study: Study,
  law: RateFunction,
  parameters: readonly Parameter[],
  constraints: readonly Float64Array[] = [],
): Regression {
  const weights = study.series.map(({ variable, values, counts }) => {
    const weight = 1 / (study.sigma[variable] ?? 1);
    return counts ? counts.map((count) => weight * Math.sqrt(count)) : new Float64Array(values.length).fill(weight);
  });
  return {
    parameters,
    constraints,
    predict:
      study.reactor === 'rate-table'
        ? ratePredictor(law, concatenate(study.series.map(({ axis }) => axis)), tableBiomass(study))
        : batchPredictor(study, law),
    observed: concatenate(study.series.map(({ values }) => values)),
    weights: concatenate(weights),
  };
}
