import { dot } from '../../numerics/vectors';

/**
 * The constraint ‖A z + b‖ ≤ c z + d on z = (S, X, rate), as rows of four numbers: those of [A b], then [c d].
 * Points carry a fourth coordinate of 1, so each row is one dot product.
 */
export type Cone = Float64Array;
export type Points = Float64Array;

export const WIDTH = 4;

export function rowCount(cone: Cone): number {
  return cone.length / WIDTH - 1;
}

export function pointCount(points: Points): number {
  return points.length / WIDTH;
}

export function rowAt(cone: Cone, row: number, points: Points, k: number): number {
  const [i, j] = [WIDTH * row, WIDTH * k];
  return cone[i] * points[j] + cone[i + 1] * points[j + 1] + cone[i + 2] * points[j + 2] + cone[i + 3];
}

/** ‖A z + b‖ − c z − d: zero on the surface, negative inside. */
export function violation(cone: Cone, points: Points, k: number): number {
  const rows = rowCount(cone);
  let squares = 0;
  for (let row = 0; row < rows; row++) squares += rowAt(cone, row, points, k) ** 2;
  return Math.sqrt(squares) - rowAt(cone, rows, points, k);
}

export function violations(cone: Cone, points: Points): Float64Array {
  return new Float64Array(pointCount(points)).map((_, k) => violation(cone, points, k));
}

export function algebraicObjective(cone: Cone, points: Points): number {
  const values = violations(cone, points);
  return dot(values, values);
}

/** The highest rate that the cone allows at S and X; NaN if it allows none, or sets no limit. */
export function allowedRate(cone: Cone, substrate: number, biomass: number): number {
  // Squaring the constraint gives a quadratic in the rate.
  let [square, linear, constant, base, slope] = [0, 0, 0, 0, 0];
  for (let at = 0; at < cone.length; at += WIDTH) {
    const sign = at + WIDTH < cone.length ? 1 : -1;
    base = cone[at] * substrate + cone[at + 1] * biomass + cone[at + 3];
    slope = cone[at + 2];
    square += sign * slope * slope;
    linear += sign * slope * base;
    constant += sign * base * base;
  }
  const root = Math.sqrt(linear * linear - square * constant);
  const rate = linear > 0 ? -constant / (linear + root) : (root - linear) / square;
  if (linear === 0 && constant === 0) return base >= 0 ? 0 : NaN;
  return Number.isFinite(rate) && base + slope * rate >= -1e-9 * Math.abs(base) ? rate : NaN;
}

/** The same cone on axes divided by `scales`, or back again with their reciprocals. */
export function onAxes(cone: Cone, scales: readonly number[]): Cone {
  return cone.map((value, i) => value * (scales[i % WIDTH] ?? 1));
}

/** r ≤ muMax S X / (Ks X + S), in the paper's normalisation. */
export function contoisCone(muMax: number, ks: number): Cone {
  return new Float64Array([1, 0, 0, 0, 0, ks, 0, 0, 0, 0, ks / muMax, 0, 1, ks, -ks / muMax, 0]);
}

/** r ≤ rMax S / (Ks + S), where rMax is muMax times the constant biomass. */
export function monodCone(rMax: number, ks: number): Cone {
  return new Float64Array([1 / ks, 0, 0, 0, 0, 0, 1 / rMax, 0, 0, 0, 0, 1, 1 / ks, 0, -1 / rMax, 1]);
}
