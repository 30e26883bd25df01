import { pieceAt, type PiecewiseCubic } from './piecewise-cubic';
import { clamp, type Numbers } from './vectors';

/** Entry `index` of the clamped knot sequence, in which each end knot stands four times. */
function clampedKnot(knots: Numbers, index: number): number {
  return knots[clamp(index - 3, 0, knots.length - 1)];
}

/** The n + 2 clamped B-spline coefficients of a spline on n knots, from the polar form of its pieces. */
export function bSplineCoefficients({ knots, pieces }: PiecewiseCubic): number[] {
  return Array.from({ length: knots.length + 2 }, (_, index) => {
    const piece = clamp(index - 1, 0, knots.length - 2);
    const [u, v, w] = [1, 2, 3].map((shift) => clampedKnot(knots, index + shift) - knots[piece]);
    const [c0, c1, c2, c3] = pieces.subarray(4 * piece, 4 * piece + 4);
    return c0 + (c1 * (u + v + w)) / 3 + (c2 * (u * v + u * w + v * w)) / 3 + c3 * u * v * w;
  });
}

/** One clamped cubic B-spline, by the Cox–de Boor recursion. */
export function bSplineBasis(knots: Numbers, index: number, x: number): number {
  const span = pieceAt(knots, x) + 3;
  const ramp = (from: number, to: number): number => {
    const width = clampedKnot(knots, to) - clampedKnot(knots, from);
    return width === 0 ? 0 : (x - clampedKnot(knots, from)) / width;
  };
  const basis = (i: number, degree: number): number =>
    degree === 0
      ? Number(i === span)
      : ramp(i, i + degree) * basis(i, degree - 1) + ramp(i + degree + 1, i + 1) * basis(i + 1, degree - 1);
  return basis(index, 3);
}
