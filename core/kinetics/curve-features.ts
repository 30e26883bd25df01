import { bisect, maximise } from '../numerics/roots';
import { evenGrid, gradedGrid, lowestBy } from '../numerics/vectors';
import type { RateCurve } from './rate-function';

const SCAN_POINTS = 33;

/** The highest rate up to a concentration. On a plateau, the last concentration that has it. */
export function peakOf(curve: RateCurve, upTo: number): { substrate: number; rate: number } {
  const grid = gradedGrid(upTo, SCAN_POINTS);
  const rates = grid.map(curve);
  const top = lowestBy([...grid.keys()], (i) => -rates[i]);
  if (rates[SCAN_POINTS - 1] >= rates[top] * (1 - 1e-9)) return { substrate: upTo, rate: rates[SCAN_POINTS - 1] };
  const substrate = maximise(curve, grid[Math.max(top - 1, 0)], grid[top + 1], 20);
  return { substrate, rate: curve(substrate) };
}

/** The lowest concentration with the given rate, on the rising branch below `peak`. Infinite if the rate is out of reach. */
export function substrateAtRate(curve: RateCurve, rate: number, peak: { substrate: number; rate: number }): number {
  if (rate > peak.rate) return Infinity;
  // In the square root, so that the many answers close to zero are resolved too.
  return bisect((root) => curve(root * root) >= rate, 0, Math.sqrt(peak.substrate), 24) ** 2;
}

/** The peak rate, where it is, and the concentration at half of it. */
export function curveFeatures(curve: RateCurve, high: number): number[] {
  const peak = peakOf(curve, high);
  return [peak.rate, peak.substrate, substrateAtRate(curve, peak.rate / 2, peak)];
}

/** The time that a constant biomass takes from one concentration to another: ∫ dS / r, by Simpson's rule in ln S. */
export function removalTime(curve: RateCurve, from: number, to: number): number {
  const panels = 64;
  const terms = evenGrid(Math.log(to), Math.log(from), panels + 1).map((log, i) => {
    const weight = i === 0 || i === panels ? 1 : 2 + 2 * (i % 2);
    return (weight * Math.exp(log)) / curve(Math.exp(log));
  });
  return (terms.reduce((sum, term) => sum + term) * Math.log(from / to)) / (3 * panels);
}
