import type { RateFunction } from '../kinetics/rate-function';
import { SplineLaw } from '../kinetics/spline-law';
import { leastSquares } from '../numerics/least-squares';
import { FINAL, freeIndices, type Estimate, type Regression } from '../numerics/regression';
import { dot, type Numbers } from '../numerics/vectors';

/** Any model fitted by least squares. */
export interface Fitted extends Estimate {
  regression: Regression;
}

/** A rate law fitted within a reactor. The law's parameters come first. */
export interface Fit extends Fitted {
  model: string;
  law: RateFunction;
}

export type SplineFit = Fit & { law: SplineLaw };

export function isSplineFit(fit: Fitted): fit is SplineFit {
  return 'law' in fit && fit.law instanceof SplineLaw;
}

/** The estimated parameters, less the spline coefficients that a shape constraint holds at zero. */
export function movableIndices(fit: Fitted): number[] {
  const { parameters } = fit.regression;
  return freeIndices(parameters).filter((index) => !parameters[index].ofSpline || fit.values[index] !== 0);
}

export function effectiveParameters(fit: Fitted): number {
  const tight = fit.regression.constraints.filter((row) => {
    const size = row.reduce((sum, entry, j) => sum + Math.abs(entry * fit.values[j]), 0);
    return size > 0 && dot(row, fit.values) <= 1e-9 * size;
  });
  return movableIndices(fit).length - tight.length;
}

export function namesOf({ regression }: Pick<Fitted, 'regression'>): string[] {
  return regression.parameters.map(({ name }) => name);
}

/** A parameter's value by its name, in the fit itself or in other values for it. Undefined if the model has none such. */
export function valueNamed(fit: Fitted, name: string, values = fit.values): number | undefined {
  const index = fit.regression.parameters.findIndex((parameter) => parameter.name === name);
  return index < 0 ? undefined : values[index];
}

export function fitted(regression: Regression, start: Numbers, precision = FINAL): Fitted {
  return { regression, ...leastSquares(regression, Float64Array.from(start), precision) };
}
