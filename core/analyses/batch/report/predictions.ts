import { toPlaceOf, withUnit } from '../../../text/numbers';
import type { KineticsResult, Prediction } from '../result';
import { unitsPerDay } from './units';

/** Sludge ages are spoken of in days where the time unit is known. */
export function ageScale(result: KineticsResult): { factor: number; unit: string } {
  const perDay = unitsPerDay(result);
  return perDay ? { factor: 1 / perDay, unit: 'd' } : { factor: 1, unit: 'time units' };
}

/** The value and its band, all to the decimal place that the band's width supports. */
export function predictionText(
  { value, interval }: Prediction,
  unit: string | undefined,
  never: string,
  factor = 1,
): string {
  if (value === null) return never;
  const [lower, upper] = interval.map((limit) => (limit === null ? null : limit * factor));
  const width = Math.max(upper === null ? value * factor : upper - (lower ?? 0), 1e-3 * value * factor);
  const rounded = (number: number): string => toPlaceOf(number, Math.min(width, Math.max(value * factor, width / 100)));
  return `${withUnit(rounded(value * factor), unit)} (${rounded(lower ?? 0)} to ${upper === null ? never : rounded(upper)})`;
}
