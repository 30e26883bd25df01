import type { RateCurve } from '../kinetics/rate-function';
import type { SplineLaw } from '../kinetics/spline-law';
import { leastSquares } from '../numerics/least-squares';
import { evenlyWeighted, EXPLORING, type Parameter } from '../numerics/regression';
import { dot, evenGrid } from '../numerics/vectors';
import { ratePredictor } from './rate-predictor';

/** The spline of a given shape that lies closest to a curve. */
export function nearestSpline(law: SplineLaw, parameters: readonly Parameter[], curve: RateCurve): Float64Array {
  const { knots } = law;
  const substrate = new Float64Array(evenGrid(0, knots.length - 1, 2 * knots.length - 1)).map((position) => {
    return (knots[Math.floor(position)] + knots[Math.ceil(position)]) / 2;
  });
  const ones = substrate.map(() => 1);
  const free = evenlyWeighted(parameters.slice(0, law.size), ratePredictor(law, substrate, ones), substrate.map(curve));
  const regression = { ...free, constraints: law.constraints };
  return leastSquares(regression, new Float64Array(law.size), { ...EXPLORING, iterations: 2 }).values;
}

/** True if the coefficients have the shape, rounding errors apart. */
export function hasShape(law: SplineLaw, parameters: readonly Parameter[], values: Float64Array): boolean {
  const slack = (j: number): number => 1e-9 * parameters[j].scale;
  const signsHold = values
    .subarray(0, law.size)
    .every((v, j) => v >= parameters[j].lower - slack(j) && v <= parameters[j].upper + slack(j));
  return signsHold && law.constraints.every((row) => dot(row, values) >= -Math.abs(row[0]) * slack(0));
}
