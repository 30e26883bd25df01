import type { RateFunction } from '../kinetics/rate-function';
import { SplineLaw } from '../kinetics/spline-law';
import { freeIndices, type Estimate, type Regression } from '../numerics/regression';
import { dot } from '../numerics/vectors';

export interface Fit extends Estimate {
  model: string;
  law: RateFunction;
  regression: Regression;
}

export type SplineFit = Fit & { law: SplineLaw };

export function isSplineFit(fit: Fit): fit is SplineFit {
  return fit.law instanceof SplineLaw;
}

/** The estimated parameters, less the spline coefficients that a shape constraint holds at zero. */
export function movableIndices(fit: Fit): number[] {
  const free = freeIndices(fit.regression.parameters);
  return isSplineFit(fit) ? free.filter((index) => index >= fit.law.size || fit.values[index] !== 0) : free;
}

export function effectiveParameters(fit: Fit): number {
  const tight = fit.regression.constraints.filter((row) => {
    const size = row.reduce((sum, entry, j) => sum + Math.abs(entry * fit.values[j]), 0);
    return size > 0 && dot(row, fit.values) <= 1e-9 * size;
  });
  return movableIndices(fit).length - tight.length;
}
