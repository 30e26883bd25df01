import { factorise, solveFactorised } from './cholesky';
import { dot } from './vectors';

/**
 * Minimises ½ xᵀH x + gᵀx subject to lower ≤ x ≤ upper and rows·x ≥ limits, by a primal active-set method.
 * x = 0 must be feasible. Fill the public arrays, then call `solve`; it allocates nothing.
 */
export class QuadraticProgram {
  readonly hessian: Float64Array;
  readonly gradient: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly limits: Float64Array;
  readonly solution: Float64Array;

  /** -1 at the lower bound, 1 at the upper, 0 free. */
  private readonly held: Int8Array;
  private readonly free: Int32Array;
  private readonly activeRows: number[] = [];
  private readonly factor: Float64Array;
  private readonly slope: Float64Array;
  private readonly step: Float64Array;
  private readonly rowSolutions: Float64Array[];
  private readonly schur: Float64Array;
  private readonly multipliers: Float64Array;
  private freeCount = 0;

  constructor(
    readonly size: number,
    readonly rows: readonly Float64Array[] = [],
  ) {
    const vector = (): Float64Array => new Float64Array(size);
    this.hessian = new Float64Array(size * size);
    this.factor = new Float64Array(size * size);
    this.gradient = vector();
    this.lower = vector().fill(-Infinity);
    this.upper = vector().fill(Infinity);
    this.solution = vector();
    this.slope = vector();
    this.step = vector();
    this.held = new Int8Array(size);
    this.free = new Int32Array(size);
    this.limits = new Float64Array(rows.length);
    this.rowSolutions = rows.map(vector);
    this.schur = new Float64Array(rows.length * rows.length);
    this.multipliers = new Float64Array(rows.length);
  }

  /** Returns the objective at the solution, or NaN if H + ridge I is not positive definite. */
  solve(ridge = 0): number {
    const { size, held, solution, slope, gradient } = this;
    solution.fill(0);
    slope.set(gradient);
    this.activeRows.length = 0;
    for (let i = 0; i < size; i++) held[i] = this.lower[i] >= 0 ? -1 : this.upper[i] <= 0 ? 1 : 0;

    // The cap ends cycling at degenerate corners; every iterate is feasible and no worse than the last.
    for (let iteration = 0; iteration < 10 * size + 20; iteration++) {
      if (!this.solveWorkingSet(ridge)) return NaN;
      const blocked = this.advance();
      this.updateSlope(ridge);
      if (!blocked && !this.releaseConstraint()) break;
    }
    return (dot(solution, slope) + dot(solution, gradient)) / 2;
  }

  private solveWorkingSet(ridge: number): boolean {
    const { size, free, factor, step, hessian } = this;
    let count = 0;
    for (let i = 0; i < size; i++) if (this.held[i] === 0) free[count++] = i;
    this.freeCount = count;
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) factor[i * count + j] = hessian[free[i] * size + free[j]];
      factor[i * count + i] += ridge;
      step[i] = -this.slope[free[i]];
    }
    if (!factorise(factor, count)) return false;
    solveFactorised(factor, count, step);
    return this.activeRows.length === 0 || this.projectOntoActiveRows();
  }

  private projectOntoActiveRows(): boolean {
    const { activeRows, freeCount, schur, multipliers, step, rowSolutions } = this;
    const active = activeRows.length;
    for (let a = 0; a < active; a++) {
      const row = this.rows[activeRows[a]];
      for (let i = 0; i < freeCount; i++) rowSolutions[a][i] = row[this.free[i]];
      solveFactorised(this.factor, freeCount, rowSolutions[a]);
      for (let b = 0; b <= a; b++) schur[a * active + b] = this.dotFree(row, rowSolutions[b]);
      // A row that the held bounds already imply would make this singular.
      schur[a * active + a] = schur[a * active + a] * (1 + 1e-14) + 1e-200;
      multipliers[a] = -this.dotFree(row, step);
    }
    if (!factorise(schur, active)) return false;
    solveFactorised(schur, active, multipliers);
    for (let a = 0; a < active; a++) for (let i = 0; i < freeCount; i++) step[i] += multipliers[a] * rowSolutions[a][i];
    return true;
  }

  private dotFree(full: Float64Array, packed: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < this.freeCount; i++) sum += full[this.free[i]] * packed[i];
    return sum;
  }

  /** Moves along the step as far as the constraints allow. True if one of them stopped it. */
  private advance(): boolean {
    const { free, step, solution, lower, upper, rows } = this;
    let length = 1;
    let bound = -1;
    let blockingRow = -1;
    for (let i = 0; i < this.freeCount; i++) {
      if (step[i] === 0) continue;
      const room = ((step[i] < 0 ? lower[free[i]] : upper[free[i]]) - solution[free[i]]) / step[i];
      if (room < length) {
        length = Math.max(room, 0);
        bound = i;
      }
    }
    for (let r = 0; r < rows.length; r++) {
      const change = this.dotFree(rows[r], step);
      if (change >= 0 || this.activeRows.includes(r)) continue;
      const room = (this.limits[r] - dot(rows[r], solution)) / change;
      if (room < length) {
        length = Math.max(room, 0);
        blockingRow = r;
      }
    }
    for (let i = 0; i < this.freeCount; i++) solution[free[i]] += length * step[i];
    if (blockingRow >= 0) this.activeRows.push(blockingRow);
    else if (bound >= 0) {
      const index = free[bound];
      this.held[index] = step[bound] < 0 ? -1 : 1;
      solution[index] = step[bound] < 0 ? lower[index] : upper[index];
    }
    return blockingRow >= 0 || bound >= 0;
  }

  private updateSlope(ridge: number): void {
    const { size, slope, hessian, solution } = this;
    slope.set(this.gradient);
    for (let j = 0; j < size; j++) {
      const value = solution[j];
      if (value === 0) continue;
      for (let i = 0; i < size; i++) slope[i] += hessian[j * size + i] * value;
      slope[j] += ridge * value;
    }
  }

  /** Drops the constraint that holds the objective up most. False at the optimum. */
  private releaseConstraint(): boolean {
    const { size, held, activeRows, multipliers } = this;
    for (let a = 0; a < activeRows.length; a++) {
      if (multipliers[a] >= 0) continue;
      activeRows.splice(a, 1);
      return true;
    }
    let strongest = 0;
    let release = -1;
    for (let i = 0; i < size; i++) {
      if (held[i] === 0 || this.lower[i] === this.upper[i]) continue;
      let slope = this.slope[i];
      for (let a = 0; a < activeRows.length; a++) slope -= multipliers[a] * this.rows[activeRows[a]][i];
      const pull = held[i] * slope;
      if (pull <= 1e-13 * Math.abs(this.gradient[i])) continue;
      const scaledPull = pull / Math.sqrt(this.hessian[i * size + i] + 1e-300);
      if (scaledPull > strongest) {
        strongest = scaledPull;
        release = i;
      }
    }
    if (release >= 0) held[release] = 0;
    return release >= 0;
  }
}
