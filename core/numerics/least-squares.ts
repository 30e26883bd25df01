import { Coordinates } from './coordinates';
import { crossProducts, project } from './normal-equations';
import { QuadraticProgram } from './quadratic-program';
import { EXPLORING, type Estimate, type Precision, type Regression } from './regression';
import { toResiduals } from './residuals';
import { scratchSpace } from './scratch';
import { clamp, dot, lowestBy, type Numbers } from './vectors';

export const jacobianSpace = scratchSpace();
const residualSpace = scratchSpace();
const slopeSpace = scratchSpace();

/** A log-scale step is capped so that it cannot leap onto the plateau where a constant stops mattering. */
const MAX_LOG_STEP = 2;
const MIN_DAMPING = 1e-15;
const MAX_DAMPING = 1e4;
/** A search that gains less than this in its whole second half is only creeping along a valley that the data leave flat. */
const CREEP = 1e-4;

/** Levenberg–Marquardt whose every step is a quadratic program over the bounds and linear constraints. */
export function leastSquares(regression: Regression, start: Float64Array, precision: Precision): Estimate {
  const search = new Search(regression, start, precision.integration);
  let converged = Number.isFinite(search.rss) && search.size === 0;
  let damping = 1e-7;
  let failures = 0;
  let halfwayRss = Infinity;

  for (let iteration = 0; !converged && search.rss < Infinity && iteration < precision.iterations; iteration++) {
    if (iteration === precision.iterations >> 1) halfwayRss = search.rss;
    const negligible = precision.improvement * search.rss;
    let promised = search.proposeStep(damping);
    // A short step proves nothing if only the damping made it short.
    while (promised <= negligible && failures === 0 && damping > MIN_DAMPING) {
      damping = Math.max(damping / 1000, MIN_DAMPING);
      promised = search.proposeStep(damping);
    }
    if (promised <= negligible || damping > MAX_DAMPING) {
      converged = true;
      break;
    }
    const gainRatio = Number.isNaN(promised) ? 0 : search.tryStep() / promised;
    if (gainRatio > 0) {
      failures = 0;
      if (gainRatio > 0.75) damping = Math.max(damping / 8, MIN_DAMPING);
      else if (gainRatio < 0.3) damping = search.dampingToShorten(damping, promised, 0.5);
    } else {
      failures++;
      damping = search.dampingToShorten(damping, promised, 2 ** failures);
    }
  }
  converged ||= halfwayRss - search.rss < CREEP * search.rss;
  return { values: search.values(), rss: search.rss, converged };
}

export function sumOfSquares(regression: Regression, values: Float64Array, tolerance: number): number {
  const residuals = residualSpace(regression.observed.length);
  return regression.predict(values, residuals, null, tolerance) ? toResiduals(regression, residuals) : Infinity;
}

/** The current point of a search, with the linearised model there. */
class Search {
  readonly size: number;
  rss = Infinity;
  private readonly coordinates: Coordinates;
  private readonly program: QuadraticProgram;
  private readonly point: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialValues: Float64Array;
  private curvature = 0;

  constructor(
    private readonly regression: Regression,
    start: Float64Array,
    private readonly tolerance: number,
  ) {
    const { parameters, constraints } = regression;
    this.coordinates = new Coordinates(parameters);
    const { free } = this.coordinates;
    this.size = free.length;
    const rows = constraints.map((row) => Float64Array.from(free, (i) => (row[i] ?? 0) * parameters[i].scale));
    this.program = new QuadraticProgram(this.size, rows);
    this.point = this.coordinates.encode(start);
    this.trial = this.point.slice();
    this.trialValues = new Float64Array(parameters.length);
    this.moveIfBetter();
  }

  values(): Float64Array {
    this.coordinates.decode(this.point, this.trialValues);
    return this.trialValues;
  }

  /** Solves for a step and returns the drop in the sum of squares that the linear model expects of it. */
  proposeStep(damping: number): number {
    const ridge = damping * this.curvature;
    const objective = this.program.solve(ridge);
    return -2 * objective + ridge * dot(this.program.solution, this.program.solution);
  }

  /** Returns the drop achieved; the step is kept only if there is one. */
  tryStep(): number {
    const { lower, upper } = this.coordinates;
    for (let i = 0; i < this.size; i++) {
      this.trial[i] = clamp(this.point[i] + this.program.solution[i], lower[i], upper[i]);
    }
    const before = this.rss;
    this.moveIfBetter();
    return before - this.rss;
  }

  /** Damping bites only once it rivals the curvature along the last step, so jump straight to that level. */
  dampingToShorten(damping: number, promised: number, strength: number): number {
    const { solution } = this.program;
    const alongStep = promised / (dot(solution, solution) * this.curvature);
    return Number.isFinite(alongStep) ? Math.max(2 * damping, strength * alongStep) : 100 * damping;
  }

  private moveIfBetter(): void {
    const { regression, coordinates, program, size, point } = this;
    const count = regression.observed.length;
    const residuals = residualSpace(count);
    const jacobian = jacobianSpace(count * regression.parameters.length);
    coordinates.decode(this.trial, this.trialValues);
    if (!regression.predict(this.trialValues, residuals, jacobian, this.tolerance)) return;
    const slopes = regression.limits && slopeSpace(count);
    const rss = toResiduals(regression, residuals, slopes);
    if (!(rss < this.rss)) return;

    this.rss = rss;
    point.set(this.trial);
    coordinates.transform(jacobian, this.trialValues, slopes ?? regression.weights);
    crossProducts(jacobian, count, coordinates.free, program.hessian);
    project(jacobian, count, coordinates.free, residuals, program.gradient);
    this.curvature = 1e-300;
    for (let i = 0; i < size; i++) {
      const reach = regression.parameters[coordinates.free[i]].logarithmic ? MAX_LOG_STEP : Infinity;
      program.lower[i] = Math.max(coordinates.lower[i] - point[i], -reach);
      program.upper[i] = Math.min(coordinates.upper[i] - point[i], reach);
      this.curvature = Math.max(this.curvature, program.hessian[i * size + i]);
    }
    for (let r = 0; r < program.rows.length; r++) program.limits[r] = Math.min(0, -dot(program.rows[r], point));
  }
}

/** The one with the least sum of squares. */
export function closest<Own extends { rss: number }>(fits: readonly Own[]): Own {
  return lowestBy(fits, ({ rss }) => rss);
}

/** The best end that any of the starts leads to. */
export function bestSearch(regression: Regression, starts: readonly Numbers[], precision = EXPLORING): Estimate {
  return closest(starts.map((start) => leastSquares(regression, Float64Array.from(start), precision)));
}
