import { namesOf, type Fitted } from '../../fitting/fit';
import { regressionOn, weightsOf, type Readings } from '../../fitting/readings';
import { factorise, solveFactorised } from '../../numerics/cholesky';
import { formulaPredictor } from '../../numerics/formula-predictor';
import { bestSearch } from '../../numerics/least-squares';
import { crossProducts, project } from '../../numerics/normal-equations';
import { FINAL, linearParameter, predictions, type Parameter, type Predictor } from '../../numerics/regression';
import { concatenate, dot, largest, smallest } from '../../numerics/vectors';
import { timesIn } from '../../study/nitrogen/directions';

const MOST_POSITIONS = 30;
const STARTS_POLISHED = 4;

/** How long each phase has lasted by each time: phase after phase, one entry a time. */
function durations(times: Float64Array, breaks: readonly number[]): Float64Array[] {
  const edges = [0, ...breaks, Infinity];
  return edges.slice(1).map((end, i) => times.map((time) => Math.max(Math.min(time, end) - edges[i], 0)));
}

/** The values are the level at the start, a rate for each phase, and the breaks. */
function linePredictor(times: Float64Array, phases: number): Predictor {
  const count = times.length;
  return (values, predicted, jacobian) => {
    const breaks = [...values.subarray(phases + 1)];
    if (breaks[1] <= breaks[0]) return false;
    predicted.fill(values[0], 0, count);
    jacobian?.fill(1, 0, count);
    durations(times, breaks).forEach((lasted, i) => {
      for (let k = 0; k < count; k++) {
        predicted[k] -= values[i + 1] * lasted[k];
        if (!jacobian) continue;
        jacobian[(i + 1) * count + k] = -lasted[k];
        if (i < breaks.length)
          jacobian[(phases + 1 + i) * count + k] = times[k] > breaks[i] ? values[i + 2] - values[i + 1] : 0;
      }
    });
    return true;
  };
}

export function ratesOf(fit: Fitted): number[] {
  return [...fit.values.subarray(1, fit.values.length / 2 + 1)];
}

export function breaksOf(fit: Fitted): number[] {
  return [...fit.values.subarray(fit.values.length / 2 + 1)];
}

export function levelsAt(fit: Fitted, times: Float64Array): Float64Array {
  const levels = new Float64Array(times.length);
  linePredictor(times, ratesOf(fit).length)(fit.values, levels, null, 0);
  return levels;
}

/** With the breaks given, the rest is linear. */
function solveAt(
  { series: [{ axis, values }] }: Readings,
  weights: Float64Array,
  breaks: readonly number[],
): { values: Float64Array; rss: number } {
  const basis = [axis.map(() => 1), ...durations(axis, breaks).map((own) => own.map((lasted) => -lasted))];
  const design = concatenate(basis.map((column) => column.map((entry, k) => entry * weights[k])));
  const observed = values.map((value, k) => value * weights[k]);
  const columns = [...basis.keys()];
  const [matrix, moments] = [new Float64Array(basis.length ** 2), new Float64Array(basis.length)];
  crossProducts(design, axis.length, columns, matrix);
  project(design, axis.length, columns, observed, moments);
  const solution = moments.slice();
  const isSolvable = factorise(matrix, basis.length);
  solveFactorised(matrix, basis.length, solution);
  return {
    values: concatenate([solution, breaks]),
    rss: isSolvable ? dot(observed, observed) - dot(solution, moments) : Infinity,
  };
}

/** Breaks to start from: between the samples, with two sampling times in every phase. */
function candidateBreaks(times: readonly number[], phases: number): number[][] {
  const stride = Math.ceil(times.length / MOST_POSITIONS);
  const gaps = [...times.keys()].filter((i) => i >= 1 && i <= times.length - 3 && (i < 5 || i % stride === 0));
  const chosen =
    phases === 1
      ? [[]]
      : gaps.flatMap((i) => (phases === 2 ? [[i]] : gaps.filter((j) => j >= i + 2).map((j) => [i, j])));
  return chosen.map((own) => own.map((i) => (times[i] + times[i + 1]) / 2));
}

/** The best continuous line of so many straight phases. `stated` breaks are held. Undefined with too few samples. */
export function brokenLine(readings: Readings, phases: number, stated?: readonly number[]): Fitted | undefined {
  const [series] = readings.series;
  const times = timesIn(series);
  if (series.values.length <= (stated ? phases + 1 : 2 * phases)) return undefined;
  const weights = weightsOf(readings);
  const starts = (stated ? [stated] : candidateBreaks(times, phases))
    .map((breaks) => solveAt(readings, weights, breaks))
    .filter(({ rss }) => rss < Infinity)
    .sort((a, b) => a.rss - b.rss);
  if (starts.length === 0) return undefined;
  const [range, end] = [largest(series.values) - smallest(series.values) || 1, times[times.length - 1]];
  const numbered = (count: number, make: (i: number) => Parameter): Parameter[] =>
    Array.from({ length: count }, (_, i) => make(i));
  const parameters = [
    linearParameter('start', range),
    ...numbered(phases, (i) => linearParameter(`rate${i + 1}`, range / end)),
    ...numbered(phases - 1, (i) => ({
      ...linearParameter(`break${i + 1}`, end / 10, times[1], times[times.length - 2]),
      fixed: stated?.[i],
    })),
  ];
  const regression = regressionOn(readings, parameters, linePredictor(series.axis, phases));
  const likeliest = starts.slice(0, STARTS_POLISHED).map(({ values }) => values);
  return { regression, ...bestSearch(regression, likeliest, FINAL) };
}

/** The same fit with `extra` = (rate1 − rate2) · break1 in place of the first rate, so that it can be profiled. */
export function byExtraUptake(fit: Fitted): Fitted {
  const { regression, values } = fit;
  const at = namesOf(fit).indexOf('break1');
  const parameters = regression.parameters.with(1, linearParameter('extra', regression.parameters[0].scale));
  const predict = formulaPredictor(parameters, (own) =>
    predictions(regression, own.with(1, own[2] + own[1] / own[at])),
  );
  const extra = (values[1] - values[2]) * values[at];
  return { ...fit, regression: { ...regression, parameters, predict }, values: values.with(1, extra) };
}
