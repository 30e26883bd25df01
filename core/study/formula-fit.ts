import type { Timed } from '../fitting/denoise';
import { fitted } from '../fitting/fit';
import { regressionOn } from '../fitting/readings';
import { namedQuantity } from '../inference/named-quantity';
import type { Quantity } from '../inference/quantity';
import { noiseOf } from '../inference/scoring';
import { formulaPredictor } from '../numerics/formula-predictor';
import { closest } from '../numerics/least-squares';
import type { Parameter } from '../numerics/regression';

export interface FormulaFit {
  values: Float64Array;
  rss: number;
  /** A parameter, with its profile-likelihood interval. */
  quantity(name: string): Quantity;
}

/** Fits a closed formula to one series, from each of some starts. */
export function fitFormula(
  { axis, values, logged }: Timed & { logged?: boolean },
  parameters: Parameter[],
  predict: (given: Float64Array) => Float64Array,
  starts: readonly number[][],
): FormulaFit {
  const series = [{ test: 0, variable: 'level', axis, values, rows: new Int32Array(axis.length), logged }];
  const readings = { tests: [{ name: '', origin: axis[0] }], series, inTime: true, sigma: {}, statedSigma: {} };
  const regression = regressionOn(readings, parameters, formulaPredictor(parameters, predict));
  const fit = closest(starts.map((start) => fitted(regression, start)));
  return { values: fit.values, rss: fit.rss, quantity: (name) => namedQuantity(fit, noiseOf(readings, fit), name) };
}
