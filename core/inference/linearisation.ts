import { jacobianSpace } from '../numerics/least-squares';
import { FINAL, type Regression } from '../numerics/regression';
import { toResiduals } from '../numerics/residuals';
import { dot } from '../numerics/vectors';

/** A fit's neighbourhood, weighted as the fit was. */
interface Linearisation {
  /** Measured minus model. */
  residuals: Float64Array;
  /** Column after column for every parameter, in a work array that the next fit overwrites. */
  jacobian: Float64Array;
  /** What each of the columns asked for was divided by, to give it unit length. */
  norms: number[];
}

export function linearise(regression: Regression, values: Float64Array, columns: readonly number[]): Linearisation {
  const count = regression.observed.length;
  const residuals = new Float64Array(count);
  const jacobian = jacobianSpace(count * values.length);
  const slopes = regression.limits ? new Float64Array(count) : regression.weights;
  regression.predict(values, residuals, jacobian, FINAL.integration);
  toResiduals(regression, residuals, slopes);
  const norms = columns.map((index) => {
    const column = jacobian.subarray(index * count, (index + 1) * count);
    for (let k = 0; k < count; k++) column[k] *= slopes[k];
    const norm = Math.sqrt(dot(column, column)) || 1e-100;
    for (let k = 0; k < count; k++) column[k] /= norm;
    return norm;
  });
  return { residuals: residuals.map((residual) => -residual), jacobian, norms };
}
