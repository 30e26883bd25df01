import { quantile } from 'd3-array';
import { Fitter, type RateProblem } from '../../../fitting/fitter';
import type { RateGuess } from '../../../fitting/law-start';
import { reactorPredictor } from '../../../fitting/reactor-predictor';
import type { Readings, Series } from '../../../fitting/readings';
import { fitLocally } from '../../../numerics/local-polynomial';
import { linearParameter, positiveParameter, type Predictor } from '../../../numerics/regression';
import { evenGrid, largest, smallest } from '../../../numerics/vectors';

/** In mg/L: how far below zero a probe may read in water without oxygen. */
const LOWEST_OFFSET = -0.6;

/** The slopes of short lines through the readings, each with its level of oxygen. */
export function localRates({ axis, values }: Series): { oxygen: number[]; rate: number[] } {
  const width = Math.max(3, Math.round(axis.length / 30));
  const starts = new Set(evenGrid(0, axis.length - width, 30).map(Math.round));
  const fits = [...starts].map((start) => fitLocally(axis, values, start, start + width));
  return { oxygen: fits.map(({ mean }) => mean), rate: fits.map(({ slope }) => -slope) };
}

function guessOf({ series: [series] }: Readings): RateGuess {
  const { oxygen, rate } = localRates(series);
  const { axis, values } = series;
  const [high, floor] = [largest(values), Math.min(smallest(values), 0)];
  const average = (high - smallest(values)) / axis[axis.length - 1];
  return {
    points: {
      substrate: Float64Array.from(oxygen, (level) => level - floor),
      biomass: Float64Array.from(oxygen, () => 1),
      rate: Float64Array.from(rate),
    },
    scales: { substrate: high - floor, biomass: 1, rate: Math.max(quantile(rate, 0.8) ?? 0, average) },
  };
}

/** What a first-order probe makes of a series that is straight between its points, having followed it for a while. */
function delay(axis: Float64Array, series: Float64Array, lag: number): void {
  if (lag === 0) return;
  let exact = series[0];
  let behind: number | undefined;
  for (let i = 1; i < axis.length; i++) {
    const step = axis[i] - axis[i - 1];
    const steady = step > 0 ? (lag * (series[i] - exact)) / step : (behind ?? 0);
    if (behind === undefined) series[0] -= behind = steady;
    behind = steady + (behind - steady) * Math.exp(-step / lag);
    exact = series[i];
    series[i] -= behind;
  }
}

/** The probe's time constant is the last parameter. */
function throughProbe(predict: Predictor, axis: Float64Array): Predictor {
  const count = axis.length;
  const nudge = 1e-6 * axis[count - 1];
  const later = new Float64Array(count);
  return (values, predictions, jacobian, tolerance) => {
    if (!predict(values, predictions, jacobian, tolerance)) return false;
    const last = values.length - 1;
    later.set(predictions.subarray(0, count));
    delay(axis, predictions, values[last]);
    if (!jacobian) return true;
    // The probe is linear, so it acts on the derivatives as on the curve.
    for (let j = 0; j < last; j++) delay(axis, jacobian.subarray(j * count), values[last]);
    delay(axis, later, values[last] + nudge);
    for (let i = 0; i < count; i++) jacobian[last * count + i] = (later[i] - predictions[i]) / nudge;
    return true;
  };
}

export function withOffset(fitter: Fitter, fixed: number): Fitter {
  const { problem, readings, guess, others } = fitter;
  const held = others.map((own) => (own.name === 'offset' ? { ...own, fixed } : own));
  return new Fitter({ ...problem, otherParameters: () => held }, readings, guess);
}

/** DO′ = −r(DO), read through a probe with an unknown offset and a time constant within the given range. */
export function closedVesselFitter(
  readings: Readings,
  milligram: number,
  [fastest, slowest]: [number, number],
): Fitter {
  const problem: RateProblem = {
    guess: guessOf,
    otherParameters({ series: [{ values }] }, { scales }) {
      const lowest = smallest(values);
      const lower = Math.min(LOWEST_OFFSET * milligram, lowest - 0.1 * milligram);
      return [
        { ...positiveParameter('start', scales.substrate), start: scales.substrate },
        { ...linearParameter('offset', milligram, lower, lowest + milligram / 2), start: Math.min(lowest, 0) },
        {
          ...linearParameter('probeLag', slowest || 1, fastest, slowest),
          start: fastest + (slowest - fastest) / 3,
          fixed: fastest === slowest ? fastest : undefined,
        },
      ];
    },
    nameOf: ({ name }) => (name === 'm' ? 'rMax' : name),
    predictor(own, law, names) {
      const uptake = { name: 'uptake', law, parameters: names.slice(0, law.size), substrate: 'O2' };
      const reactor = {
        species: { O2: 'start' },
        processes: [{ ...uptake, stoichiometry: { O2: -1 } }],
        observations: { DO: [{ species: 'O2' }, { coefficient: 'offset' }] },
      };
      return throughProbe(reactorPredictor(own, [reactor], names), own.series[0].axis);
    },
    highest: ({ guess }) => guess.scales.substrate - LOWEST_OFFSET * milligram,
    hasBiomass: () => false,
    settings: {},
  };
  return new Fitter(problem, readings);
}
