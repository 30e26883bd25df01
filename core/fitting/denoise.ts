import { groups } from 'd3-array';
import { mean } from '../numerics/vectors';
import { curvatureBasis } from '../numerics/curvature-basis';
import { crossProducts, project } from '../numerics/normal-equations';
import { combine, slopeAt, valueAt, type PiecewiseCubic } from '../numerics/piecewise-cubic';
import { QuadraticProgram } from '../numerics/quadratic-program';
import { clamp, countDistinct, evenGrid, interpolate, largest, smallest } from '../numerics/vectors';

/** Step 1 of Mašić et al. (2017), S.3: smooth each series in time within the only shape that it can have. */

export interface Timed {
  axis: Float64Array;
  values: Float64Array;
}

export interface Smooth {
  value(time: number): number;
  slope(time: number): number;
}

export interface DenoisedSubstrate extends Smooth {
  /** When the substrate had all but gone, or the last time if it never did. */
  activeUntil: number;
  knots: number[];
  inflection: number;
}

const FEWEST_FOR_SPLINE = 6;
const ACTIVE_KNOTS = 6;

/** Falling, first concave and then convex. */
export function denoiseSubstrate(readings: Timed): DenoisedSubstrate {
  const { axis } = readings;
  const end = axis[axis.length - 1];
  const activeUntil = depletionTime(readings);
  const dense = Math.min(end, axis[0] + 1.2 * (activeUntil - axis[0]));
  const knots =
    dense < 0.9 * end ? [...evenGrid(axis[0], dense, ACTIVE_KNOTS), end] : evenGrid(axis[0], end, ACTIVE_KNOTS);
  if (countDistinct(axis.filter((time) => time <= dense)) < FEWEST_FOR_SPLINE) {
    return { ...joinedMeans(readings), activeUntil, knots, inflection: 0 };
  }
  const patterns = knots.map((_, inflection) => knots.map((__, knot) => (knot < inflection ? -1 : 1)));
  const { smooth, pattern } = bestPattern(readings, knots, -1, -1, patterns);
  return { ...smooth, activeUntil, knots, inflection: pattern };
}

/** Rising convex, rising concave, falling concave, falling convex. Growth peaks about when uptake does. */
export function denoiseBiomass(readings: Timed, substrate: DenoisedSubstrate): Smooth {
  if (countDistinct(readings.axis) < FEWEST_FOR_SPLINE) return joinedMeans(readings);
  const { knots, inflection } = substrate;
  const depleted = knots.length > ACTIVE_KNOTS;
  const patterns = [-1, 0, 1].map((shift) =>
    knots.map((_, knot) => (knot < inflection + shift || knot >= ACTIVE_KNOTS ? 1 : -1)),
  );
  return bestPattern(readings, knots, 1, depleted ? -1 : 0, patterns).smooth;
}

function depletionTime({ axis, values }: Timed): number {
  const gone = Math.max(smallest(values), 0) + 0.04 * (largest(values) - Math.max(smallest(values), 0));
  const index = values.findIndex((value, i) => axis[i] > axis[0] && value <= gone);
  return axis[index < 0 ? axis.length - 1 : index];
}

/** The fallback for sparse data. */
function joinedMeans(readings: Timed): Smooth {
  const value = joined(readings);
  const [first, last] = [readings.axis[0], largest(readings.axis)];
  const reach = 1e-3 * (last - first) || 1;
  const slope = (time: number): number => {
    const from = Math.max(first, Math.min(time, last - reach));
    return (value(from + reach) - value(from)) / reach;
  };
  return { value, slope };
}

/** Least squares under each pattern of curvature signs; a slope sign of 0 leaves that end free. */
function bestPattern(
  { axis, values }: Timed,
  knots: number[],
  firstSlopeSign: number,
  endSlopeSign: number,
  patterns: number[][],
): { smooth: Smooth; pattern: number } {
  const [start, span] = [knots[0], knots[knots.length - 1] - knots[0]];
  const unitKnots = knots.map((knot) => (knot - start) / span);
  const one: PiecewiseCubic = {
    knots: unitKnots,
    pieces: new Float64Array(4 * knots.length - 4).map((_, i) => Number(i % 4 === 0)),
  };
  const basis = [one, ...curvatureBasis(unitKnots, 'end-slope')];
  const columns = basis.map((_, j) => j);
  const design = new Float64Array(basis.length * axis.length);
  for (const j of columns) {
    for (let k = 0; k < axis.length; k++) design[j * axis.length + k] = valueAt(basis[j], (axis[k] - start) / span);
  }
  const firstSlope = new Float64Array(basis.map((member) => firstSlopeSign * slopeAt(member, 0)));
  const program = new QuadraticProgram(basis.length, [firstSlope]);
  crossProducts(design, axis.length, columns, program.hessian);
  const negated = values.map((value) => -value);
  project(design, axis.length, columns, negated, program.gradient);

  let best = { objective: Infinity, pattern: 0, weights: program.solution.slice() };
  patterns.forEach((curvatureSigns, pattern) => {
    [0, endSlopeSign, ...curvatureSigns].forEach((sign, j) => {
      program.lower[j] = sign > 0 ? 0 : -Infinity;
      program.upper[j] = sign < 0 ? 0 : Infinity;
    });
    const objective = program.solve(1e-10 * axis.length);
    if (objective < best.objective) best = { objective, pattern, weights: program.solution.slice() };
  });
  const spline = combine(basis, best.weights);
  const unit = (time: number): number => clamp((time - start) / span, 0, 1);
  const smooth: Smooth = {
    value: (time) => valueAt(spline, unit(time)),
    slope: (time) => slopeAt(spline, unit(time)) / span,
  };
  return { smooth, pattern: best.pattern };
}

/** Straight lines through the mean at each time. */
export function joined({ axis, values }: Timed): (time: number) => number {
  const samples = groups(values.keys(), (i) => axis[i]);
  const [times, means] = [samples.map(([time]) => time), samples.map(([, own]) => mean(own.map((i) => values[i])))];
  return (time) => interpolate(times, means, time);
}
