import { dot, finiteOrNull, mean, total } from '../numerics/vectors';
import { allowedRate, pointCount, violations, WIDTH, type Cone, type Points } from './cone';
import { squaredDistances } from './geometric-distance';
import { coordinate } from './points';
import type { Scores } from './result';

export interface RateFit {
  /** Where the cone gives no rate, it is scored as allowing none. */
  error: number;
  explained: number;
  /** The share of the points at whose S and X the cone gives no rate. */
  uncovered: number;
}

const MOST_UNCOVERED = 0.1;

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
  return {
    error: Math.sqrt(dot(errors, errors) / errors.length),
    explained: 1 - dot(errors, errors) / dot(deviations, deviations),
    uncovered: allowed.filter(Number.isNaN).length / allowed.length,
  };
}

/** A cone is useless, however small its algebraic distance, if it predicts the rate no better than the mean does. */
export function isDegenerate({ explained, uncovered }: RateFit): boolean {
  return !(explained > 0) || uncovered > MOST_UNCOVERED;
}

/** As the paper defines them: the sum of absolute violations, and the sum of squared distances. */
export function scoresOf(cone: Cone, points: Points): Scores {
  return {
    algebraicDistance: total(violations(cone, points).map(Math.abs)),
    geometricDistance: finiteOrNull(total(squaredDistances(cone, points))),
    rateError: finiteOrNull(rateFit(cone, points).error),
  };
}
