import type { Numbers } from './vectors';

export interface LocalFit {
  /** The mean position of the window. */
  centre: number;
  mean: number;
  /** Of the straight line. */
  slope: number;
  /** The sum of the positions' squared distances from the centre. */
  spread: number;
  /** The parabola's second derivative. */
  curvature: number;
  /** Sums of squared residuals. */
  lineResidual: number;
  parabolaResidual: number;
}

/** A line and a parabola through points [start, end), by orthogonal polynomials. */
export function fitLocally(xs: Numbers, ys: Numbers, start: number, end: number): LocalFit {
  const count = end - start;
  let centre = 0;
  // From the first value, so that equal values have exactly that mean, and no slope.
  let mean = ys[start];
  for (let i = start; i < end; i++) {
    centre += xs[i] / count;
    mean += (ys[i] - ys[start]) / count;
  }
  let [xx, xxx, xxxx, xy, xxy, yy] = [0, 0, 0, 0, 0, 0];
  for (let i = start; i < end; i++) {
    const x = xs[i] - centre;
    const y = ys[i] - mean;
    xx += x * x;
    xxx += x * x * x;
    xxxx += x * x * x * x;
    xy += x * y;
    xxy += x * x * y;
    yy += y * y;
  }
  const slope = xx > 0 ? xy / xx : 0;
  const bendNorm = xxxx - (xx * xx) / count - (xxx * xxx) / xx;
  const bend = bendNorm > 1e-12 * xxxx ? (xxy - slope * xxx) / bendNorm : 0;
  const lineResidual = Math.max(yy - slope * xy, 0);
  const parabolaResidual = bend === 0 ? lineResidual : Math.max(lineResidual - bend * bend * bendNorm, 0);
  return { centre, mean, slope, spread: xx, curvature: 2 * bend, lineResidual, parabolaResidual };
}
