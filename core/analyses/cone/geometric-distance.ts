import { EigenvalueDecomposition, Matrix, pseudoInverse } from 'ml-matrix';
import { bisect } from '../../numerics/roots';
import { dot } from '../../numerics/vectors';
import { pointCount, rowCount, violation, WIDTH, type Cone, type Points } from './cone';

const AXES = [0, 1, 2];
/** Multipliers are searched as exp(±this), which spans every distance that doubles can tell apart. */
const LOG_RANGE = 45;

/**
 * The squared distance from each point to the surface ‖A z + b‖ = c z + d.
 * On the squared surface, a quadric, the nearest point is (I + λQ)⁻¹(z − λq) for one multiplier λ. It is found by
 * bisection, and compared with the apex and with the far branch of λ when it lies on the mirror-image cone.
 */
export function squaredDistances(cone: Cone, points: Points): Float64Array {
  const rows = Matrix.from1DArray(rowCount(cone) + 1, WIDTH, cone);
  const signs = Array.from({ length: rows.rows }, (_, row) => (row < rows.rows - 1 ? 1 : -1));
  const quadric = rows.transpose().mmul(rows.clone().mulColumnVector(signs));
  const { realEigenvalues: curvatures, eigenvectorMatrix: basis } = new EigenvalueDecomposition(
    quadric.subMatrix(0, 2, 0, 2),
    { assumeSymmetric: true },
  );
  const axes = AXES.map((axis) => basis.getColumn(axis));
  const linear = axes.map((axis) => dot(axis, quadric.getColumn(3)));
  const height = rows.getRow(rows.rows - 1);
  const heightSlopes = axes.map((axis) => dot(axis, height));
  const toApex = pseudoInverse(rows.subMatrix(0, rows.rows - 1, 0, 2), 1e-12).to2DArray();
  const rowList = rows.to2DArray();
  const [lowest, highest] = [Math.min(...curvatures), Math.max(...curvatures)];
  const size = Math.max(-lowest, highest, 1e-300);

  return new Float64Array(pointCount(points)).map((_, k) => {
    const z = points.subarray(WIDTH * k, WIDTH * (k + 1));
    const values = rowList.map((row) => dot(row, z));
    const level = values.reduce((sum, value, row) => sum + signs[row] * value * value, 0);
    if (violation(cone, points, k) === 0) return 0;
    // Half the quadric's gradient. A point exactly on an axis of symmetry is nudged off it.
    const nudge = 1e-9 * Math.sqrt(Math.abs(level) * size);
    const gradient = axes
      .map((axis, i) => curvatures[i] * dot(axis, z) + linear[i])
      .map((value) => (Math.abs(value) < nudge ? nudge : value));
    const move = (multiplier: number, i: number): number =>
      (-multiplier * gradient[i]) / (1 + multiplier * curvatures[i]);
    const levelAt = (multiplier: number): number => {
      let sum = level;
      for (let i = 0; i < 3; i++) sum += move(multiplier, i) * (2 * gradient[i] + curvatures[i] * move(multiplier, i));
      return sum;
    };
    const distanceAt = (multiplier: number): number => {
      const moves = AXES.map((i) => move(multiplier, i));
      const ownHeight = values[values.length - 1];
      return ownHeight + dot(heightSlopes, moves) >= -1e-9 * Math.abs(ownHeight) ? dot(moves, moves) : Infinity;
    };
    const crossing = (multiplierOf: (t: number) => number, from: number, to: number): number => {
      const startsAbove = levelAt(multiplierOf(from)) > 0;
      const crossed = (t: number): boolean => levelAt(multiplierOf(t)) > 0 !== startsAbove;
      return crossed(to) ? distanceAt(multiplierOf(bisect(crossed, from, to, 48))) : Infinity;
    };

    const side = level > 0 ? 1 : -1;
    const pole = Math.max(side > 0 ? -lowest : highest, 0);
    let best = crossing((t) => side / (pole + size * Math.exp(-t)), -LOG_RANGE, 32);
    if (best === Infinity && lowest < 0) {
      const beyondPole = (t: number): number => (1 + Math.exp(t)) / -lowest;
      for (let t = -30; t < 30; t += 0.25) best = Math.min(best, crossing(beyondPole, t, t + 0.25));
    }
    const shift = toApex.map((row) => -dot(row, values));
    const isApex = rowList.every((row, i) => Math.abs(values[i] + dot(shift, row)) <= 1e-7 * Math.hypot(...values));
    return isApex ? Math.min(best, dot(shift, shift)) : best;
  });
}
