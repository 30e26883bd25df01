import { locate, type Numbers } from './vectors';

/** Four coefficients a piece, in powers of the distance from the piece's left knot. */
export interface PiecewiseCubic {
  knots: Numbers;
  pieces: Float64Array;
}

export function pieceAt(knots: Numbers, x: number): number {
  return Math.min(locate(knots, x), knots.length - 2);
}

export function valueAt({ knots, pieces }: PiecewiseCubic, x: number): number {
  const piece = pieceAt(knots, x);
  const d = x - knots[piece];
  const at = 4 * piece;
  return pieces[at] + d * (pieces[at + 1] + d * (pieces[at + 2] + d * pieces[at + 3]));
}

export function slopeAt({ knots, pieces }: PiecewiseCubic, x: number): number {
  const piece = pieceAt(knots, x);
  const d = x - knots[piece];
  const at = 4 * piece;
  return pieces[at + 1] + d * (2 * pieces[at + 2] + 3 * d * pieces[at + 3]);
}

export function curvatureAt({ knots, pieces }: PiecewiseCubic, x: number): number {
  const piece = pieceAt(knots, x);
  return 2 * pieces[4 * piece + 2] + 6 * (x - knots[piece]) * pieces[4 * piece + 3];
}

/** The weighted sum of functions on the same knots. Weights beyond the last function are ignored. */
export function combine(functions: readonly PiecewiseCubic[], weights: Numbers): PiecewiseCubic {
  const pieces = new Float64Array(functions[0].pieces.length);
  for (let j = 0; j < functions.length; j++) {
    if (weights[j] === 0) continue;
    const source = functions[j].pieces;
    for (let i = 0; i < pieces.length; i++) pieces[i] += weights[j] * source[i];
  }
  return { knots: functions[0].knots, pieces };
}
