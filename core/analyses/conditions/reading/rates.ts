import { inCommonUnits } from '../../../data/common-units';
import { InputError } from '../../../input/input-error';
import { total } from '../../../numerics/vectors';
import { capitalised, listSome } from '../../../text/words';
import type { Request } from '../../analysis';
import type { RatePoint, Rates } from '../result';
import type { SharedSettings } from '../settings';
import { batchRates, isRawTest } from './batch-rates';
import { linkedRates } from './linked-rates';
import { tableRates } from './table-rates';

/** Beyond these, squares of the numbers overflow or vanish. */
const SIZES = { least: 1e-30, most: 1e30 };

/** The rates of a table, of a file's batch tests, or of the project's tests. `typed` is what the user types for those. */
export function ratesOf(
  { experiments, settings, linked = [] }: Request<SharedSettings>,
  typed: Rates['condition'],
  notes: string[],
): Rates {
  const first = experiments.at(0);
  if (first && !first.values.rate && !isRawTest(first))
    throw new InputError(
      `${first.name} has no column of rates, and no times from which to work them out. Choose the column (--column rate=NAME).`,
    );
  const tests = first ? inCommonUnits(first, experiments, notes) : [];
  const rates = !first
    ? linkedRates(settings, linked, typed, notes)
    : isRawTest(first)
      ? batchRates(tests, notes, settings.keep)
      : tableRates(tests, notes);
  if (rates.points.length === 0) throw new InputError(`${first?.name} has no row with both a rate and its condition.`);
  const isExtreme = (value: number): boolean =>
    value !== 0 && !(Math.abs(value) > SIZES.least && Math.abs(value) < SIZES.most);
  const extreme = rates.points.find(({ condition, rate }) => isExtreme(condition) || isExtreme(rate));
  if (extreme)
    throw new InputError(
      `${placeOf(experiments, extreme.origin)} holds a number too large or too small to be a measurement.`,
    );
  return { ...rates, points: rates.points.toSorted((a, b) => a.condition - b.condition) };
}

/** How a message names a rate: "lab.csv, row 7". */
export function placeOf(experiments: Request<unknown>['experiments'], origin: string): string {
  return experiments.length === 1 ? `${experiments[0].name}, ${origin}` : capitalised(origin);
}

/** Slopes of a falling concentration are often tabulated with their sign. */
export function asPositive(rates: Rates, notes: string[]): Rates {
  const { points, response } = rates;
  if (points.every(({ rate }) => rate === 0))
    throw new InputError(`Every value of "${response.name}" is zero, so there is nothing to compare.`);
  if (total(points.map(({ rate }) => rate)) >= 0) return rates;
  notes.push(
    `The values of "${response.name}" are negative, as the slopes of a falling concentration are. Their sign was reversed.`,
  );
  return { ...rates, points: mirroredPoints(points, 0, notes) };
}

/** Turns every rate about a level, which makes an upper bound a lower one. No fit takes those, so half the limit stands in. */
export function mirroredPoints(points: readonly RatePoint[], about: number, notes: string[]): RatePoint[] {
  const bounds = points.filter(({ limit }) => limit).map(({ origin }) => origin);
  if (bounds.length > 0)
    notes.push(
      `A limit cannot be fitted as a bound in this column, so half of it was taken instead in ${listSome(bounds)}.`,
    );
  return points.map((point) => ({ ...point, rate: about - point.rate, limit: undefined }));
}
