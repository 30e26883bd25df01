import { dot, total } from '../../numerics/vectors';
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
  levels: Float64Array;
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
function orthonormal(columns: readonly Float64Array[], weights: Float64Array): Float64Array[] {
  const inner = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * weights[i];
    return sum;
  };
  const basis: Float64Array[] = [];
  for (const given of columns) {
    const column = given.slice();
    for (const earlier of basis) {
      const share = inner(column, earlier);
      for (let i = 0; i < column.length; i++) column[i] -= share * earlier[i];
    }
    const size = inner(column, column);
    if (!(size > 1e-14 * inner(given, given))) continue;
    const scale = 1 / Math.sqrt(size);
    for (let i = 0; i < column.length; i++) column[i] *= scale;
    basis.push(column);
  }
  return basis;
}

/** Fits shapes to a series by weighted least squares, each under the kind of error that suits it best. */
export function accountsOf(
  { axis, values, errors }: Samples,
  leftOut: readonly number[] = [],
): (shape: Shape) => Account {
  const count = axis.length;
  const ones = axis.map(() => 1);
  const kinds = errors.map((own) => {
    const weights = own.map((error, i) => (leftOut.includes(i) ? 0 : error ** -2));
    return {
      own,
      weights,
      weighted: values.map((value, i) => value * weights[i]),
      offset: 2 * total(own.map(Math.log)),
    };
  });
  return (shape) => {
    const columns = [ones, ...shape.terms.map((term) => axis.map(term))];
    const fits = kinds.map(({ own, weights, weighted, offset }) => {
      const [basis, levels] = [orthonormal(columns, weights), new Float64Array(count)];
      for (const column of basis) {
        const share = dot(column, weighted);
        for (let i = 0; i < count; i++) levels[i] += share * column[i];
      }
      let squares = 0;
      for (let i = 0; i < count; i++) squares += weights[i] * (values[i] - levels[i]) ** 2;
      return { own, weights, offset, basis, levels, squares, misfit: misfitOf(squares, count) + offset };
    });
    const best = fits.reduce((a, b) => (b.misfit < a.misfit ? b : a));
    const degrees = count - leftOut.length - best.basis.length;
    return {
      shape,
      misfit: best.misfit,
      levels: best.levels,
      errorAt: (i) => best.own[i] * Math.sqrt((LENT_READINGS + best.squares) / (LENT_READINGS + degrees)),
      without(i) {
        let least = Infinity;
        for (const { weights, basis, levels, squares, offset } of fits) {
          let leverage = 0;
          for (const column of basis) leverage += weights[i] * column[i] ** 2;
          const relief = leverage < 1 - 1e-9 ? (weights[i] * (values[i] - levels[i]) ** 2) / (1 - leverage) : 0;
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
export function ratesAlong({ levels }: Account, axis: Float64Array): Float64Array {
  return levels.subarray(1).map((level, i) => (level - levels[i]) / (axis[i + 1] - axis[i]));
}

/**
 * A phase of one step at either end rests on one reading. Sludge that starts late or stops early can explain a slower
 * step; nothing but a slip explains a faster one, or one that goes backwards.
 */
export function isPlausible(account: Account, axis: Float64Array): boolean {
  const { form, corners } = account.shape;
  if (form !== 'broken') return true;
  const [rates, last] = [ratesAlong(account, axis), axis.length - 2];
  const isSlower = (end: number, next: number): boolean => rates[end] / rates[next] > 0 && rates[end] / rates[next] < 1;
  return (
    (corners[0] > axis[1] || isSlower(0, 1)) && (corners[corners.length - 1] < axis[last] || isSlower(last, last - 1))
  );
}
