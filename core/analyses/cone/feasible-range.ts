import { evenGrid, gradedGrid, largest, smallest } from '../../numerics/vectors';
import { allowedRate, type Cone, type Points } from './cone';
import { coordinate } from './points';
import { allowedRates } from './scores';

const STEPS = { S: 400, X: 21 };
/** A rate this far below zero, as a share of the highest, is rounding. */
const ROUNDING = 1e-6;

/** The sampled range, from the lowest substrate at which the cone allows growth for every biomass; and its worst error there. */
export function feasibleRange(
  cone: Cone,
  points: Points,
): { feasible: Record<'S' | 'X', number[]>; worstError: number } {
  const [S, X, rate] = [0, 1, 2].map((axis) => coordinate(points, axis));
  const biomasses = evenGrid(smallest(X), largest(X), STEPS.X);
  const least = Math.max(smallest(S), 0);
  const grid = gradedGrid(largest(S) - least, STEPS.S).map((own) => least + own);
  const isBarred = (substrate: number): boolean =>
    biomasses.some((biomass) => !(allowedRate(cone, substrate, biomass) >= -ROUNDING * largest(rate)));
  const [first, allowed] = [grid.findIndex((own) => !isBarred(own)), allowedRates(cone, points)];
  const next = grid.findIndex((own, i) => i > first && isBarred(own));
  const [from, to] = first < 0 ? [least, least] : [grid[first], grid[(next < 0 ? grid.length : next) - 1]];
  const errors = rate.map((own, k) => (S[k] >= from && S[k] <= to ? Math.abs(own - (allowed[k] || 0)) : 0));
  return { feasible: { S: [from, to], X: [smallest(X), largest(X)] }, worstError: largest(errors) };
}
