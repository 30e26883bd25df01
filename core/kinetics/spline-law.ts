import { curvatureBasis } from '../numerics/curvature-basis';
import { combine, curvatureAt, pieceAt, slopeAt, valueAt, type PiecewiseCubic } from '../numerics/piecewise-cubic';
import { linearParameter, type Parameter } from '../numerics/regression';
import { evenGrid, gradedGrid } from '../numerics/vectors';
import type { RateFunction, RatePoint } from './rate-function';
import type { Shape, Sign } from './shapes';

export type KnotSpacing = 'even' | 'graded';

export function placeKnots(count: number, spacing: KnotSpacing, sMax: number): Float64Array {
  return Float64Array.from(spacing === 'even' ? evenGrid(0, sMax, count) : gradedGrid(sMax, count));
}

/** A spline as a rate law. Past the last knot it follows its tangent, and stays at zero once it gets there. */
export class SplineLaw implements RateFunction {
  readonly size: number;
  readonly sMax: number;
  readonly constraints: Float64Array[];
  private readonly basis: PiecewiseCubic[];
  private readonly heights: number[];
  /** The basis piece by piece, with the tangents as one more piece, laid out for the integrator's inner loop. */
  private readonly table: Float64Array;

  constructor(
    readonly shape: Shape,
    readonly knots: Float64Array,
  ) {
    const sMax = (this.sMax = knots[knots.length - 1]);
    const basis = (this.basis = curvatureBasis(knots, shape.anchor));
    this.size = basis.length;
    this.table = new Float64Array(4 * knots.length * this.size);
    this.heights = basis.map((member, j) => {
      let height = 0;
      for (let piece = 0; piece < knots.length; piece++) {
        const at = 4 * (piece * this.size + j);
        if (piece === knots.length - 1) this.table.set([valueAt(member, sMax), slopeAt(member, sMax)], at);
        else for (let power = 0; power < 4; power++) this.table[at + power] = member.pieces[4 * piece + power];
        height = Math.max(height, Math.abs(this.table[at]), piece === 0 ? Math.abs(valueAt(member, knots[1] / 2)) : 0);
      }
      return height;
    });
    const extra = shape.alsoNonNegative;
    this.constraints = extra
      ? [Float64Array.from(basis, (member) => (extra === 'end-value' ? valueAt(member, sMax) : slopeAt(member, 0)))]
      : [];
  }

  /** The coefficients with their sign bounds. The second curvature sign holds from knot `inflection` on. */
  parameters(typicalRate: number, inflection: number): Parameter[] {
    const { anchorSign, curvature } = this.shape;
    return this.heights.map((height, j) => {
      const sign: Sign = j === 0 ? anchorSign : j - 1 < inflection ? curvature[0] : curvature[curvature.length - 1];
      return {
        ...linearParameter(`spline ${j}`, typicalRate / height, sign > 0 ? 0 : -Infinity, sign > 0 ? Infinity : 0),
        ofSpline: true,
      };
    });
  }

  cubic(values: Float64Array): PiecewiseCubic {
    return combine(this.basis, values);
  }

  /** Exact when the other spline's knots are among this one's. */
  coefficientsOf(other: PiecewiseCubic): Float64Array {
    const anchor = (this.shape.anchor === 'end-slope' ? slopeAt : valueAt)(other, this.sMax);
    return Float64Array.from([anchor, ...Array.from(this.knots, (knot) => curvatureAt(other, knot))]);
  }

  bind(values: Float64Array): (at: RatePoint) => void {
    const { knots, table, size, sMax } = this;
    const cubic = this.cubic(values);
    const pieces = new Float64Array(4 * knots.length);
    pieces.set(cubic.pieces);
    pieces[cubic.pieces.length] = valueAt(cubic, sMax);
    pieces[cubic.pieces.length + 1] = slopeAt(cubic, sMax);

    return (at) => {
      const piece = at.substrate > sMax ? knots.length - 1 : pieceAt(knots, at.substrate);
      const d = at.substrate - knots[piece];
      const c = 4 * piece;
      const rate = pieces[c] + d * (pieces[c + 1] + d * (pieces[c + 2] + d * pieces[c + 3]));
      const stopped = rate < 0 && at.substrate > sMax;
      at.rate = Math.max(rate, 0);
      at.bySubstrate = stopped ? 0 : pieces[c + 1] + d * (2 * pieces[c + 2] + 3 * d * pieces[c + 3]);
      const { gradient, offset } = at;
      if (gradient === null) return;
      for (let j = 0, k = c * size; j < size; j++, k += 4) {
        gradient[offset + j] = stopped ? 0 : table[k] + d * (table[k + 1] + d * (table[k + 2] + d * table[k + 3]));
      }
    };
  }
}
