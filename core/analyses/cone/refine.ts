import { leastSquares } from '../../numerics/least-squares';
import { evenlyWeighted, linearParameter, type Predictor } from '../../numerics/regression';
import { pointCount, rowAt, rowCount, WIDTH, type Cone, type Points } from './cone';
import { coneOf, type Family } from './family';

const DIFFERENCE_STEP = 1e-7;
/** Distance is measured almost along the rate axis; a little of the others keeps it finite where the surface is steep. */
const SIDEWAYS = 0.02;
/** Many cones share one surface, so asking for a well-conditioned one costs next to nothing in fit. */
const WANTED_SENSITIVITY = 0.05;
const CANCELLATION_WEIGHT = 0.03;
const REFINING = { integration: 0, improvement: 1e-5, iterations: 60 };

/** Pulls b back onto ‖b‖ = d if it has strayed outside. */
function admissible(family: Family, unknowns: Float64Array): Cone {
  const cone = coneOf(family, unknowns);
  if (!family.containsOrigin) return cone;
  const entries = Array.from({ length: rowCount(cone) }, (_, row) => WIDTH * row + 3);
  const d = (cone[cone.length - 1] = Math.max(cone[cone.length - 1], 0));
  const norm = Math.hypot(...entries.map((entry) => cone[entry]));
  if (norm > d) for (const entry of entries) cone[entry] *= d / norm;
  return cone;
}

/**
 * The algebraic distance can be shrunk without moving the surface, so its minimum is the trivial cone.
 * Dividing it by its gradient gives, to first order, the true distance; that is minimised here.
 * Unknowns that are exactly zero stay so.
 */
export function refine(family: Family, points: Points, start: Float64Array): Cone {
  // One more residual than points: the last keeps the cone's two sides from cancelling.
  const count = pointCount(points) + 1;
  const shifted = new Float64Array(count);
  const predict: Predictor = (unknowns, distances, jacobian) => {
    firstOrderDistances(admissible(family, unknowns), points, distances);
    if (!jacobian) return true;
    unknowns.forEach((value, j) => {
      const step = DIFFERENCE_STEP * Math.max(Math.abs(value), 0.1);
      firstOrderDistances(admissible(family, unknowns.with(j, value + step)), points, shifted);
      for (let k = 0; k < count; k++) jacobian[j * count + k] = (shifted[k] - distances[k]) / step;
    });
    return true;
  };
  const parameters = Array.from(start, (value, j) => ({
    ...linearParameter('', 1, family.lower[j], family.upper[j]),
    fixed: value === 0 ? 0 : undefined,
  }));
  const regression = evenlyWeighted(parameters, predict, new Float64Array(count));
  return admissible(family, leastSquares(regression, start, REFINING).values);
}

function firstOrderDistances(cone: Cone, points: Points, out: Float64Array): void {
  const rows = rowCount(cone);
  const last = WIDTH * rows;
  let slopes = 0;
  let heights = 0;
  for (let k = 0; k < pointCount(points); k++) {
    let squares = 1e-300;
    let byS = 0;
    let byX = 0;
    let byRate = 0;
    for (let row = 0; row < rows; row++) {
      const value = rowAt(cone, row, points, k);
      squares += value * value;
      byS += value * cone[WIDTH * row];
      byX += value * cone[WIDTH * row + 1];
      byRate += value * cone[WIDTH * row + 2];
    }
    const norm = Math.sqrt(squares);
    byS = SIDEWAYS * (byS / norm - cone[last]);
    byX = SIDEWAYS * (byX / norm - cone[last + 1]);
    byRate = byRate / norm - cone[last + 2];
    const weight = Math.max(points[WIDTH * k + 2], 0);
    slopes += weight * Math.abs(byRate);
    heights += weight * norm;
    out[k] = (norm - rowAt(cone, rows, points, k)) / Math.sqrt(byS * byS + byX * byX + byRate * byRate);
  }
  out[out.length - 1] = CANCELLATION_WEIGHT * Math.max(Math.log((WANTED_SENSITIVITY * heights) / slopes), 0);
}
