import { QuadraticProgram } from '../../numerics/quadratic-program';
import { dot } from '../../numerics/vectors';
import { pointCount, rowAt, rowCount, WIDTH, type Cone, type Points } from './cone';
import { coneOf, type Family } from './family';

const SMOOTHING_FACTOR = 0.1;
const NEWTON_STEPS = 25;

/**
 * One step of the concave-convex procedure (Tan et al., 2022) with its slack variables eliminated: minimises
 * Σ max(‖Az+b‖ − cz − d, cz + d − linearised norm)² + γ‖cone‖₁. The kinks are smoothed by an amount that shrinks
 * between rounds of Newton steps, and ‖b‖ ≤ d is kept by a barrier that shrinks with it.
 */
export class ConvexStep {
  /** For each point, the unit vector along which its norm is linearised. */
  private directions = new Float64Array(0);
  private readonly program: QuadraticProgram;
  private readonly gradient: Float64Array;
  private readonly hessian: Float64Array;
  private readonly rows: number;

  constructor(
    private readonly family: Family,
    private readonly points: Points,
    private readonly penalty: number,
  ) {
    this.program = new QuadraticProgram(family.directions.length);
    this.gradient = new Float64Array(family.offset.length);
    this.hessian = new Float64Array(family.offset.length ** 2);
    this.rows = rowCount(family.offset);
  }

  lineariseAt(cone: Cone): void {
    const { rows, points } = this;
    this.directions = new Float64Array(pointCount(points) * rows);
    for (let k = 0; k < pointCount(points); k++) {
      const direction = this.directions.subarray(k * rows, (k + 1) * rows);
      for (let row = 0; row < rows; row++) direction[row] = rowAt(cone, row, points, k);
      const norm = Math.sqrt(dot(direction, direction));
      // Where the norm is zero it has no gradient; any unit vector is a subgradient.
      for (let row = 0; row < rows; row++) direction[row] = norm > 0 ? direction[row] / norm : 1 / Math.sqrt(rows);
    }
  }

  /** The step's own objective, unsmoothed. It is never below the true objective, and equals it where linearised. */
  objective(unknowns: Float64Array): number {
    return this.evaluate(unknowns, 0, false);
  }

  /** `rounds` tenfold reductions of the smoothing; each gains about a digit of the optimum. */
  minimise(start: Float64Array, rounds: number): Float64Array {
    let unknowns = start;
    let smoothing = Infinity;
    for (let round = 0; round < rounds; round++) {
      const typical = Math.sqrt(this.objective(unknowns) / pointCount(this.points));
      smoothing = SMOOTHING_FACTOR * Math.min(smoothing, typical);
      if (!(smoothing > 0)) break;
      for (let step = 0; step < NEWTON_STEPS; step++) {
        const next = this.newtonStep(unknowns, smoothing, SMOOTHING_FACTOR ** (round + 3));
        if (!next) break;
        unknowns = next;
      }
    }
    return unknowns;
  }

  private newtonStep(unknowns: Float64Array, smoothing: number, tolerance: number): Float64Array | undefined {
    const { program, family, gradient, hessian } = this;
    const value = this.evaluate(unknowns, smoothing, true);
    const { size } = program;
    let curvature = 0;
    family.directions.forEach((left, i) => {
      program.gradient[i] = left.reduce((sum, { entry, factor }) => sum + factor * gradient[entry], 0);
      family.directions.forEach((right, j) => {
        let sum = 0;
        for (const a of left)
          for (const b of right)
            sum +=
              a.factor * b.factor * hessian[Math.max(a.entry, b.entry) * gradient.length + Math.min(a.entry, b.entry)];
        program.hessian[i * size + j] = sum;
      });
      program.lower[i] = Math.min(family.lower[i] - unknowns[i], 0);
      program.upper[i] = Math.max(family.upper[i] - unknowns[i], 0);
      curvature = Math.max(curvature, program.hessian[i * size + i]);
    });
    const promised = -program.solve(1e-13 * curvature);
    if (!(promised > tolerance * Math.abs(value))) return undefined;
    for (let length = 1; length > 1e-9; length /= 3) {
      const trial = unknowns.map((unknown, j) => unknown + length * program.solution[j]);
      if (this.evaluate(trial, smoothing, false) < value - 0.1 * length * promised) return trial;
    }
    return undefined;
  }

  /** The smoothed objective and, if asked, its gradient and the lower triangle of its Hessian by entry of the cone. */
  private evaluate(unknowns: Float64Array, smoothing: number, differentiate: boolean): number {
    const { rows, points, directions, gradient, hessian } = this;
    const cone = coneOf(this.family, unknowns);
    const size = cone.length;
    const [values, along, across] = [0, 1, 2].map(() => new Float64Array(rows + 1));
    if (differentiate) [gradient, hessian].forEach((array) => array.fill(0));
    let sum = 0;

    for (let k = 0; k < pointCount(points); k++) {
      let squares = 1e-2 * smoothing * smoothing;
      let linearised = 0;
      for (let row = 0; row < rows; row++) {
        const value = (values[row] = rowAt(cone, row, points, k));
        squares += value * value;
        linearised += value * directions[k * rows + row];
      }
      const norm = Math.sqrt(squares);
      // max(f, g) = (f + g) / 2 + |f − g| / 2
      const gap = (norm + linearised) / 2 - rowAt(cone, rows, points, k);
      const magnitude = Math.sqrt(gap * gap + smoothing * smoothing);
      const slack = (norm - linearised) / 2 + magnitude;
      sum += slack * slack;
      if (!differentiate) continue;

      // Derivatives by the rows' values first; the point's coordinates then enter as an outer product.
      const sign = gap / magnitude;
      for (let row = 0; row < rows; row++) {
        const unit = (values[row] /= norm);
        across[row] = (unit + directions[k * rows + row]) / 2;
        along[row] = (unit - directions[k * rows + row]) / 2 + sign * across[row];
      }
      across[rows] = -1;
      along[rows] = -sign;
      const kink = (slack * (1 - sign * sign)) / magnitude;
      const bend = (slack * (1 + sign)) / (2 * norm);
      const z = WIDTH * k;
      for (let a = 0; a <= rows; a++) {
        for (let i = 0; i < WIDTH; i++) gradient[WIDTH * a + i] += 2 * slack * along[a] * points[z + i];
        for (let b = 0; b <= a; b++) {
          const ofNorm = a < rows ? bend * (Number(a === b) - values[a] * values[b]) : 0;
          const weight = 2 * (along[a] * along[b] + kink * across[a] * across[b] + ofNorm);
          for (let i = 0; i < WIDTH; i++) {
            const at = (WIDTH * a + i) * size + WIDTH * b;
            const scaled = weight * points[z + i];
            hessian[at] += scaled * points[z];
            hessian[at + 1] += scaled * points[z + 1];
            hessian[at + 2] += scaled * points[z + 2];
            hessian[at + 3] += scaled;
          }
        }
      }
    }
    return (
      sum + this.sparsityPenalty(cone, smoothing, differentiate) + this.originBarrier(cone, smoothing, differentiate)
    );
  }

  private sparsityPenalty(cone: Cone, smoothing: number, differentiate: boolean): number {
    let sum = 0;
    for (let i = 0; this.penalty > 0 && i < cone.length; i++) {
      const size = Math.hypot(cone[i], smoothing);
      sum += this.penalty * size;
      if (!differentiate) continue;
      this.gradient[i] += (this.penalty * cone[i]) / size;
      // The exact curvature vanishes away from zero and lets Newton steps overshoot; this bound does not.
      this.hessian[i * cone.length + i] += this.penalty / size;
    }
    return sum;
  }

  /** −weight · ln(d² − ‖b‖²). */
  private originBarrier(cone: Cone, smoothing: number, differentiate: boolean): number {
    if (!this.family.containsOrigin) return 0;
    const entries = Array.from({ length: this.rows + 1 }, (_, row) => WIDTH * row + 3);
    const signs = entries.map((_, row) => (row < this.rows ? -1 : 1));
    const room = entries.reduce((sum, entry, row) => sum + signs[row] * cone[entry] ** 2, 0);
    if (!(room > 0 && cone[cone.length - 1] > 0)) return Infinity;
    const weight = smoothing * smoothing * pointCount(this.points);
    if (differentiate) {
      const slopes = entries.map((entry, row) => (2 * signs[row] * cone[entry]) / room);
      entries.forEach((entry, a) => {
        this.gradient[entry] -= weight * slopes[a];
        for (let b = 0; b <= a; b++)
          this.hessian[entry * cone.length + entries[b]] +=
            weight * (slopes[a] * slopes[b] - (a === b ? (2 * signs[a]) / room : 0));
      });
    }
    return -weight * Math.log(room);
  }
}
