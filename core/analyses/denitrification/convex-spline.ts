import type { Fitted } from '../../fitting/fit';
import { regressionOn, type Readings } from '../../fitting/readings';
import { curvatureBasis } from '../../numerics/curvature-basis';
import { leastSquares } from '../../numerics/least-squares';
import { combine, slopeAt, valueAt } from '../../numerics/piecewise-cubic';
import { FINAL, linearParameter, type Predictor } from '../../numerics/regression';
import { concatenate, evenGrid, interpolate, largest, smallest } from '../../numerics/vectors';
import { timesIn } from '../../study/nitrogen/directions';

const MOST_KNOTS = 12;
const FEWEST_TIMES = 6;

export interface TimeSpline extends Fitted {
  rateAt(time: number): number;
}

/** Any course that falls ever more slowly, with no breaks assumed. Undefined with too few samples. */
export function convexSpline(readings: Readings): TimeSpline | undefined {
  const [{ axis, values }] = readings.series;
  const times = timesIn(readings.series[0]);
  if (times.length < FEWEST_TIMES) return undefined;
  const end = times[times.length - 1];
  // The knots follow the samples, which crowd where the rate is expected to change.
  const positions = evenGrid(0, times.length - 1, Math.min(Math.floor(times.length / 2), MOST_KNOTS));
  const knots = positions.map((position) => interpolate([...times.keys()], times, position) / end);
  const basis = curvatureBasis(knots, 'end-slope');
  const design = concatenate([
    ...basis.map((member) => axis.map((time) => valueAt(member, time / end))),
    axis.map(() => 1),
  ]);
  const predict: Predictor = (weights, predicted, jacobian) => {
    predicted.fill(0, 0, axis.length);
    design.forEach((entry, i) => (predicted[i % axis.length] += entry * weights[Math.floor(i / axis.length)]));
    jacobian?.set(design);
    return true;
  };
  const range = largest(values) - smallest(values) || 1;
  const parameters = [
    ...basis.map((member, j) => ({
      ...linearParameter(
        `spline ${j}`,
        range / Math.abs(valueAt(member, 1)),
        j === 0 ? -Infinity : 0,
        j === 0 ? 0 : Infinity,
      ),
      ofSpline: true,
    })),
    linearParameter('start', range),
  ];
  const regression = regressionOn(readings, parameters, predict);
  const estimate = leastSquares(regression, new Float64Array(parameters.length), FINAL);
  const spline = combine(basis, estimate.values);
  return { regression, ...estimate, rateAt: (time) => -slopeAt(spline, time / end) / end };
}
