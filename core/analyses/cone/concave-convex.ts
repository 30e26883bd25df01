import { total } from '../../numerics/vectors';
import { algebraicObjective, type Cone, type Points } from './cone';
import { ConvexStep } from './convex-step';
import { coneOf, type Family } from './family';

export interface Run {
  /** The unknowns after each step, and the objective there. */
  steps: Float64Array[];
  objective: number[];
}

/** The paper's rule: stop when a step gains less than 0.1 %. */
const SMALLEST_GAIN = 1e-3;
const MOST_STEPS = 25;
const ROUNDS = 2;

/** The concave-convex procedure from one start, which need not belong to the family: only its norm is linearised. */
export function concaveConvex(family: Family, points: Points, start: Cone, penalty: number): Run {
  const step = new ConvexStep(family, points, penalty);
  const run: Run = { steps: [], objective: [] };
  let unknowns: Float64Array = new Float64Array(family.interior);
  for (let cone = start; run.steps.length < MOST_STEPS;) {
    step.lineariseAt(cone);
    unknowns = step.minimise(unknowns, run.steps.length === 0 ? 2 * ROUNDS : ROUNDS);
    cone = coneOf(family, unknowns);
    const value = algebraicObjective(cone, points) + penalty * total(cone.map(Math.abs));
    const previous = run.objective.at(-1) ?? Infinity;
    // A step is solved only to a few digits, so at the optimum it may land a hair above where it began.
    if (!(value < previous)) break;
    run.steps.push(unknowns);
    run.objective.push(value);
    if (value > (1 - SMALLEST_GAIN) * previous || value < 1e-26 * points.length) break;
  }
  return run;
}
