import { Coordinates } from './coordinates';
import { leastSquares } from './least-squares';
import type { Estimate, Precision, Regression } from './regression';
import { clamp } from './vectors';

const RESPONSIVE = { from: Math.log(1e-3), to: Math.log(30) };

/**
 * Fits from a nearby optimum. A constant that ran off to zero or infinity there no longer feels the data,
 * so the search is repeated with it brought back to where it does.
 */
export function refit(regression: Regression, start: Float64Array, precision: Precision): Estimate {
  const direct = leastSquares(regression, start, precision);
  const coordinates = new Coordinates(regression.parameters);
  const point = coordinates.encode(start);
  const pulled = point.map((value, i) =>
    regression.parameters[coordinates.free[i]].logarithmic ? clamp(value, RESPONSIVE.from, RESPONSIVE.to) : value,
  );
  if (pulled.every((value, i) => value === point[i])) return direct;
  const values = new Float64Array(start.length);
  coordinates.decode(pulled, values);
  const second = leastSquares(regression, values, precision);
  return second.rss < direct.rss ? second : direct;
}
