import type { Timed } from '../fitting/denoise';
import { fitted, type Fitted } from '../fitting/fit';
import { regressionOn, type Readings } from '../fitting/readings';
import { namedQuantity } from '../inference/named-quantity';
import type { Quantity } from '../inference/quantity';
import { noiseOf } from '../inference/scoring';
import { formulaPredictor } from '../numerics/formula-predictor';
import { closest } from '../numerics/least-squares';
import { linearParameter, positiveParameter } from '../numerics/regression';
import { evenGrid, largest, mean, smallest, total } from '../numerics/vectors';

export interface ApproachOptions {
  /** It starts from nothing at time zero, as a BOD does. Otherwise it starts at its first reading, from a level that is fitted. */
  fromZero?: boolean;
  /** Each reading is the one before plus a measured amount, so that errors add up along the curve. */
  isSummed?: boolean;
  /** The time whose level is wanted, if that is not the final one. */
  at?: number;
}

/** level = final − (final − start) · exp(−constant · t), with profile-likelihood intervals. */
export interface Approach {
  constant: Quantity;
  level: Quantity;
  start: number;
  curve(time: number): number;
  rss: number;
  /** Twice the negative log-likelihood, up to a constant, by which the two kinds of error compare. */
  deviance: number;
}

/** An amount that was measured by itself errs by a share of its size, above a floor of this share of the mean amount. */
const LEAST_AMOUNT = 0.3;

export function fitApproach(
  series: Timed & { logged?: boolean },
  { fromZero, isSummed, at = Infinity }: ApproachOptions = {},
): Approach {
  const { axis, values, logged } = series;
  const origin = fromZero ? 0 : axis[0];
  const [duration, range] = [axis[axis.length - 1] - origin, largest(values) - (fromZero ? 0 : smallest(values)) || 1];
  const curveOf =
    ([constant, level, start]: Float64Array) =>
    (time: number): number =>
      start + ((level - start) * Math.expm1(-constant * (time - origin))) / Math.expm1(-constant * (at - origin));
  const steps = (levels: Float64Array): Float64Array => levels.map((level, i) => level - (levels[i - 1] ?? 0));
  const parameters = [
    positiveParameter('constant', 2 / duration),
    linearParameter('level', range),
    { ...linearParameter('start', range), fixed: fromZero ? 0 : undefined },
  ];
  const fitAs = (seen: (levels: Float64Array) => Float64Array): { readings: Readings; fit: Fitted } => {
    const own = { test: 0, variable: 'level', axis, values: seen(values), rows: new Int32Array(axis.length), logged };
    const readings = { tests: [{ name: '', origin }], series: [own], inTime: true, sigma: {}, statedSigma: {} };
    const regression = regressionOn(
      readings,
      parameters,
      formulaPredictor(parameters, (given) => seen(axis.map(curveOf(given)))),
    );
    const starts = [0.7, 4].map((foldings) => [
      foldings / duration,
      values[values.length - 1],
      fromZero ? 0 : values[0],
    ]);
    return { readings, fit: closest(starts.map((start) => fitted(regression, start))) };
  };
  const plain = fitAs((levels) => levels);
  const amounts = steps(axis.map(curveOf(plain.fit.values)));
  const errors = amounts.map((amount) => Math.hypot(amount, LEAST_AMOUNT * mean(amounts)));
  const { readings, fit } = isSummed ? fitAs((levels) => steps(levels).map((step, i) => step / errors[i])) : plain;
  const [constant, level] = ['constant', 'level'].map((name) => namedQuantity(fit, noiseOf(readings, fit), name));
  const deviance = axis.length * Math.log(fit.rss) + (isSummed ? 2 * total(errors.map(Math.log)) : 0);
  return { constant, level, start: fit.values[2], curve: curveOf(fit.values), rss: fit.rss, deviance };
}

export function approachLine({ curve }: Approach, from: number, to: number): { x: number[]; y: number[] } {
  const x = evenGrid(from, to, 80);
  return { x, y: x.map(curve) };
}
