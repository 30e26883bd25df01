import { total } from '../../numerics/vectors';
import type { Samples } from './samples';
import type { Shape } from './shapes';

/** A shape fitted to one series. */
export interface Account {
  shape: Shape;
  /** Lower is better. It leaves out the shape's penalty. */
  misfit: number;
  /** The misfit without each reading in turn. */
  without(position: number): number;
  /** What it makes of every reading, those left out included. */
  levels: number[];
  /** The error of each reading, as the scatter and the usual error show it together. */
  errorAt(position: number): number;
}

/** The usual error counts as much as this many readings do. */
export const LENT_READINGS = 4;

/** Minus twice the log-likelihood, with the size of the errors integrated out. `squares` is in units of the usual error. */
export function misfitOf(squares: number, count: number): number {
  return (count + LENT_READINGS) * Math.log(LENT_READINGS + Math.max(squares, 0));
}

/** Columns that are orthonormal under the weights, by Gram and Schmidt. One that adds nothing is dropped. */
function orthonormal(columns: readonly number[][], weights: readonly number[], basis: number[][]): number[][] {
  const count = weights.length;
  for (const given of columns) {
    const column = given.slice();
    let [whole, size] = [0, 0];
    for (let i = 0; i < count; i++) whole += column[i] * column[i] * weights[i];
    for (const earlier of basis) {
      let share = 0;
      for (let i = 0; i < count; i++) share += column[i] * earlier[i] * weights[i];
      for (let i = 0; i < count; i++) column[i] -= share * earlier[i];
    }
    for (let i = 0; i < count; i++) size += column[i] * column[i] * weights[i];
    if (!(size > 1e-14 * whole)) continue;
    const scale = 1 / Math.sqrt(size);
    for (let i = 0; i < count; i++) column[i] *= scale;
    basis.push(column);
  }
  return basis;
}

const knownColumns = new WeakMap<Shape, { axis: Float64Array; columns: number[][] }>();

/** A shape is fitted many times to one series. Plain arrays, since hundreds of short typed ones are slow to make. */
function columnsOf(shape: Shape, axis: Float64Array): number[][] {
  const known = knownColumns.get(shape);
  if (known?.axis === axis) return known.columns;
  const columns = shape.terms.map((term) => {
    const column = [];
    for (const time of axis) column.push(term(time));
    return column;
  });
  knownColumns.set(shape, { axis, columns });
  return columns;
}

/** Fits shapes to a series by weighted least squares, each under the kind of error that suits it best. */
export function accountsOf(
  { axis, values, errors }: Samples,
  leftOut: readonly number[] = [],
): (shape: Shape) => Account {
  const count = axis.length;
  const kinds = errors.map((own) => {
    const weights = Array.from(own, (error, i) => (leftOut.includes(i) ? 0 : error ** -2));
    const constant = orthonormal([weights.map(() => 1)], weights, []);
    return { own, weights, constant, readings: [...values], offset: 2 * total(own.map(Math.log)) };
  });
  return (shape) => {
    const columns = columnsOf(shape, axis);
    const fits = kinds.map(({ own, weights, constant, readings, offset }) => {
      const [basis, residuals] = [orthonormal(columns, weights, [...constant]), readings.slice()];
      for (const column of basis) {
        let share = 0;
        for (let i = 0; i < count; i++) share += column[i] * residuals[i] * weights[i];
        for (let i = 0; i < count; i++) residuals[i] -= share * column[i];
      }
      let squares = 0;
      for (let i = 0; i < count; i++) squares += weights[i] * residuals[i] * residuals[i];
      return { own, weights, offset, basis, residuals, squares, misfit: misfitOf(squares, count) + offset };
    });
    const best = fits.reduce((a, b) => (b.misfit < a.misfit ? b : a));
    const degrees = count - leftOut.length - best.basis.length;
    return {
      shape,
      misfit: best.misfit,
      levels: best.residuals.map((residual, i) => values[i] - residual),
      errorAt: (i) => best.own[i] * Math.sqrt((LENT_READINGS + best.squares) / (LENT_READINGS + degrees)),
      without(i) {
        let least = Infinity;
        for (const { weights, basis, residuals, squares, offset } of fits) {
          let leverage = 0;
          for (const column of basis) leverage += weights[i] * column[i] * column[i];
          const relief = leverage < 1 - 1e-9 ? (weights[i] * residuals[i] * residuals[i]) / (1 - leverage) : 0;
          least = Math.min(least, misfitOf(squares - relief, count) + offset);
        }
        return least;
      },
    };
  };
}

export function scoreOf({ misfit, shape }: Account): number {
  return misfit + shape.penalty;
}

/** An account's rate from each sample to the next. */
export function ratesAlong({ levels }: Account, axis: Float64Array): number[] {
  return levels.slice(1).map((level, i) => (level - levels[i]) / (axis[i + 1] - axis[i]));
}

/**
 * A phase of one step at either end rests on one reading. Sludge that starts late or stops early can explain a slower
 * step; nothing but a slip explains a faster one, or one that goes backwards.
 */
export function isPlausible(account: Account, axis: Float64Array): boolean {
  const { form, corners } = account.shape;
  const last = axis.length - 2;
  if (form !== 'broken' || (corners[0] > axis[1] && corners[corners.length - 1] < axis[last])) return true;
  const rates = ratesAlong(account, axis);
  const isSlower = (end: number, next: number): boolean => rates[end] / rates[next] > 0 && rates[end] / rates[next] < 1;
  return (
    (corners[0] > axis[1] || isSlower(0, 1)) && (corners[corners.length - 1] < axis[last] || isSlower(last, last - 1))
  );
}
