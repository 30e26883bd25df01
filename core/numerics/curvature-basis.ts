import { slopeAt, valueAt, type PiecewiseCubic } from './piecewise-cubic';
import type { Numbers } from './vectors';

export type Anchor = 'end-slope' | 'end-value';

/**
 * A basis of the cubic splines that vanish at the first knot. The first coefficient is the spline's slope (or value)
 * at the last knot and the others are its second derivatives at the knots, so shape constraints become plain bounds.
 */
export function curvatureBasis(knots: Numbers, anchor: Anchor): PiecewiseCubic[] {
  const end = knots[knots.length - 1];
  const span = end - knots[0];
  const bends = Array.from(knots, (_, knot) => {
    const level = integrateTwice(knots, knot, 0);
    return integrateTwice(knots, knot, anchor === 'end-slope' ? -slopeAt(level, end) : -valueAt(level, end) / span);
  });
  return [integrateTwice(knots, -1, anchor === 'end-slope' ? 1 : 1 / span), ...bends];
}

/** The spline whose second derivative is 1 at one knot and 0 at the others. */
function integrateTwice(knots: Numbers, bentKnot: number, firstSlope: number): PiecewiseCubic {
  const pieces = new Float64Array(4 * (knots.length - 1));
  let value = 0;
  let slope = firstSlope;
  for (let piece = 0; piece < knots.length - 1; piece++) {
    const width = knots[piece + 1] - knots[piece];
    const left = piece === bentKnot ? 1 : 0;
    const right = piece + 1 === bentKnot ? 1 : 0;
    pieces[4 * piece] = value;
    pieces[4 * piece + 1] = slope;
    pieces[4 * piece + 2] = left / 2;
    pieces[4 * piece + 3] = (right - left) / (6 * width);
    value += width * (slope + (width * (2 * left + right)) / 6);
    slope += (width * (left + right)) / 2;
  }
  return { knots, pieces };
}
