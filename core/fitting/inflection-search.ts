import { rateCurveOf } from '../kinetics/rate-function';
import { closest, leastSquares } from '../numerics/least-squares';
import type { Precision, Regression } from '../numerics/regression';
import type { SplineFit } from './fit';
import { hasShape, nearestSpline } from './spline-start';

/** Every position is tried up to this many knots; beyond that, a coarse pass is refined by `slideInflection`. */
const POSITIONS_TRIED = 18;

/** Positions for the first knot of the second curvature sign; 0 and the knot count leave only one sign. */
export function inflectionPositions(knotCount: number): number[] {
  const stride = Math.ceil((knotCount + 1) / POSITIONS_TRIED);
  return Array.from({ length: knotCount + 1 }, (_, i) => i).filter((i) => i % stride === 0 || i === knotCount);
}

function inflectionOf({ law, regression }: SplineFit): number {
  const firstIsConvex = law.shape.curvature[0] > 0;
  return regression.parameters.slice(1, law.size).filter(({ lower }) => (lower === 0) === firstIsConvex).length;
}

/** Refits with the inflection at another knot. */
export function moveInflection(fit: SplineFit, inflection: number, precision: Precision): SplineFit {
  const { law } = fit;
  const signs = law.parameters(1, inflection);
  const parameters = fit.regression.parameters.map((p, j) => (j < law.size ? { ...signs[j], scale: p.scale } : p));
  const regression: Regression = { ...fit.regression, parameters };
  const start = fit.values.slice();
  if (!hasShape(law, parameters, start)) start.set(nearestSpline(law, parameters, rateCurveOf(law, fit.values)));
  return { ...fit, regression, ...leastSquares(regression, start, precision) };
}

/** Moves the inflection a knot at a time for as long as the fit improves. */
export function slideInflection(fit: SplineFit, precision: Precision): SplineFit {
  if (fit.law.shape.curvature.length < 2) return fit;
  for (let current = fit; ;) {
    const at = inflectionOf(current);
    const neighbours = [at - 1, at + 1].filter((position) => position >= 0 && position <= fit.law.knots.length);
    const best = closest(neighbours.map((position) => moveInflection(current, position, precision)));
    if (!(best.rss < current.rss * (1 - 10 * precision.improvement))) return current;
    current = best;
  }
}
