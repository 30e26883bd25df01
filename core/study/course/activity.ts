import { deviation } from 'd3-array';
import type { Quantity } from '../../inference/quantity';
import { tCritical } from '../../numerics/distributions';
import { dot, mean, total } from '../../numerics/vectors';
import { breachOf, unless } from '../rules/breach';
import type { MeasuredSlope } from './tracer';

/** Runs whose rates lie within this share of their mean, or hold it in their intervals, share one rate. */
const ALIKE = 0.1;

export function shareOneRate(slopes: readonly MeasuredSlope[]): boolean {
  const usual = mean(slopes.map(({ rate }) => rate));
  return slopes.every(
    ({ rate, interval }) =>
      Math.abs(rate - usual) <=
      Math.max(ALIKE * Math.abs(usual), Math.min((interval[1] ?? rate) - rate, 3 * ALIKE * Math.abs(usual))),
  );
}

/** The mean of the runs' slopes. Its error is their own, or their scatter if that is more. */
export function meanSlope(slopes: readonly MeasuredSlope[]): MeasuredSlope {
  const [first] = slopes;
  if (slopes.length === 1) return first;
  const [rates, errors] = [slopes.map(({ rate }) => rate), slopes.map(({ error }) => error)];
  const error = Math.max(
    Math.sqrt(dot(errors, errors)) / slopes.length,
    (deviation(rates) ?? 0) / Math.sqrt(slopes.length),
  );
  const [rate, degrees] = [mean(rates), total(slopes.map((own) => own.degrees))];
  const margin = tCritical(degrees) * error;
  return { ...first, to: slopes[slopes.length - 1].to, rate, error, degrees, interval: [rate - margin, rate + margin] };
}

/** A slope as a positive rate. It has its value unless the readings may as well be level. */
export function activityOf({ rate, error, interval }: MeasuredSlope, sign: 1 | -1, isLowerBound = false): Quantity {
  const value = sign * rate;
  const [low, high] = interval.map((end) => Math.max(sign * (end ?? rate), 0)).sort((a, b) => a - b);
  const quantity: Quantity = {
    value: Math.max(value, 0),
    standardError: error,
    interval: [low, isLowerBound ? null : high],
    identifiable: true,
  };
  return value > 2 * error ? quantity : unless(breachOf('no-activity'), quantity, [null, high]);
}
