import type { Timed } from '../fitting/denoise';
import type { Quantity } from '../inference/quantity';
import { linearParameter, positiveParameter } from '../numerics/regression';
import { evenGrid, largest, mean, smallest, total } from '../numerics/vectors';
import { fitFormula, type FormulaFit } from './formula-fit';

export interface ApproachOptions {
  /** It starts from nothing at time zero, as a BOD does. Otherwise it starts at its first reading, from a level that is fitted. */
  fromZero?: boolean;
  /** Each reading is the one before plus a measured amount, so that errors add up along the curve. */
  isSummed?: boolean;
  /** The time whose level is wanted, if that is not the final one. */
  at?: number;
  /** The final level, where it is known. */
  final?: number;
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
  { fromZero, isSummed, at = Infinity, final }: ApproachOptions = {},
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
    { ...linearParameter('level', range), fixed: final },
    { ...linearParameter('start', range), fixed: fromZero ? 0 : undefined },
  ];
  const starts = [0.7, 4].map((foldings) => [
    foldings / duration,
    final ?? values[values.length - 1],
    fromZero ? 0 : values[0],
  ]);
  const fitAs = (seen: (levels: Float64Array) => Float64Array): FormulaFit =>
    fitFormula({ axis, values: seen(values), logged }, parameters, (given) => seen(axis.map(curveOf(given))), starts);
  const plain = fitAs((levels) => levels);
  const amounts = steps(axis.map(curveOf(plain.values)));
  const errors = amounts.map((amount) => Math.hypot(amount, LEAST_AMOUNT * mean(amounts)));
  const fit = isSummed ? fitAs((levels) => steps(levels).map((step, i) => step / errors[i])) : plain;
  const [constant, level] = ['constant', 'level'].map(fit.quantity);
  const deviance = axis.length * Math.log(fit.rss) + (isSummed ? 2 * total(errors.map(Math.log)) : 0);
  return { constant, level, start: fit.values[2], curve: curveOf(fit.values), rss: fit.rss, deviance };
}

export function approachLine(
  { curve }: Pick<Approach, 'curve'>,
  from: number,
  to: number,
): { x: number[]; y: number[] } {
  const x = evenGrid(from, to, 80);
  return { x, y: x.map(curve) };
}
