import { median } from 'd3-array';
import { dot, finiteOrNull, largest, mean, total } from '../../numerics/vectors';
import { allowedRate, pointCount, rowAt, rowCount, violations, WIDTH, type Cone, type Points } from './cone';
import { squaredDistances } from './geometric-distance';
import { coordinate } from './points';
import type { Scores } from './result';

interface RateFit {
  /** Where the cone gives no rate, it is scored as allowing none. */
  error: number;
  explained: number;
  /** The share of the points at whose S and X the cone gives no rate. */
  uncovered: number;
  /** The same, counting only points with a real rate: noise scatters the others around the cone's tip. */
  uncoveredWhileGrowing: number;
  /** How much the constraint feels the rate, relative to the size of its two sides. */
  sensitivity: number;
}

const MOST_UNCOVERED = 0.1;
const REAL_RATE = 0.1;
/** Below this, a solver's tolerances would swamp the constraint. */
const LEAST_SENSITIVITY = 1e-4;

export function allowedRates(cone: Cone, points: Points): Float64Array {
  return new Float64Array(pointCount(points)).map((_, k) =>
    allowedRate(cone, points[WIDTH * k], points[WIDTH * k + 1]),
  );
}

export function rateFit(cone: Cone, points: Points): RateFit {
  const measured = coordinate(points, 2);
  const allowed = allowedRates(cone, points);
  const errors = measured.map((rate, k) => rate - (allowed[k] || 0));
  const centre = mean(measured);
  const deviations = measured.map((rate) => rate - centre);
  const peak = largest(measured);
  const gaps = violations(cone, points);
  const raised = violations(
    cone,
    points.map((value, i) => (i % WIDTH === 2 ? value + REAL_RATE * peak : value)),
  );
  const heights = gaps.map((_, k) => Math.abs(rowAt(cone, rowCount(cone), points, k)));
  return {
    uncoveredWhileGrowing:
      allowed.filter((rate, k) => Number.isNaN(rate) && measured[k] > REAL_RATE * peak).length / allowed.length,
    sensitivity: median(heights.map((height, k) => Math.abs(raised[k] - gaps[k]) / REAL_RATE / height)) ?? 0,
    error: Math.sqrt(dot(errors, errors) / errors.length),
    explained: 1 - dot(errors, errors) / dot(deviations, deviations),
    uncovered: allowed.filter(Number.isNaN).length / allowed.length,
  };
}

/** A cone is useless, however small its algebraic distance, if it barely limits the rate or beats no plain mean. */
export function isDegenerate({ explained, uncoveredWhileGrowing, sensitivity }: RateFit): boolean {
  return !(explained > 0) || uncoveredWhileGrowing > MOST_UNCOVERED || !(sensitivity > LEAST_SENSITIVITY);
}

/** As the paper defines them: the sum of absolute violations, and the sum of squared distances. */
export function scoresOf(cone: Cone, points: Points): Scores {
  return {
    algebraicDistance: total(violations(cone, points).map(Math.abs)),
    geometricDistance: finiteOrNull(total(squaredDistances(cone, points))),
    rateError: finiteOrNull(rateFit(cone, points).error),
  };
}
