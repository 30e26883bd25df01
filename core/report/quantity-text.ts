import type { Interval, Quantity } from '../inference/quantity';
import type { ErrorSize } from '../inference/result-schemas';
import { clamp } from '../numerics/vectors';
import { decimals, figures, NO_VALUE, percent, withUnit } from '../text/numbers';

export const NOT_DETERMINED = 'not determined';
/** Rounded where the uncertainty has its second digit, and never to more than five digits. */
export function toUncertainty(value: number, uncertainty: number | null): string {
  if (!uncertainty || value === 0) return figures(value, uncertainty === 0 ? 5 : 3);
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const lastPlace = clamp(Math.floor(Math.log10(uncertainty)) - 1, magnitude - 4, magnitude);
  if (magnitude < -4 || magnitude >= 7 || lastPlace > 0) return figures(value, magnitude - lastPlace + 1);
  return decimals(value, -lastPlace);
}

/** A lower end this far below the upper one is what a search makes of zero. */
const NEGLIGIBLE = 1e-5;

export function intervalText(interval: Interval | undefined, unit?: string): string {
  if (!interval) return NO_VALUE;
  const [lower, upper] = interval;
  if (lower !== null && upper !== null) {
    const end = (value: number): string =>
      upper > 5 * lower ? figures(value, 2) : toUncertainty(value, upper - lower);
    return withUnit(`${end(Math.abs(lower) < NEGLIGIBLE * upper ? 0 : lower)} to ${end(upper)}`, unit);
  }
  if (upper !== null) return withUnit(`below ${figures(upper, 2)}`, unit);
  return lower ? withUnit(`above ${figures(lower, 2)}`, unit) : 'no bound';
}

/** A value that the data do not determine is never shown as a number. */
export function valueText({ value, standardError, interval, identifiable, fixed }: Quantity, unit?: string): string {
  if (!identifiable) return NOT_DETERMINED;
  const [lower = null, upper = null] = interval ?? [];
  return (
    withUnit(toUncertainty(value, lower === null || upper === null ? standardError : upper - lower), unit) +
    (fixed ? ' (fixed)' : '')
  );
}

export function plusMinus(quantity: Quantity, unit?: string): string {
  const { value, standardError, identifiable, fixed } = quantity;
  if (!identifiable || fixed || standardError === null) return valueText(quantity, unit);
  return withUnit(`${toUncertainty(value, standardError)} ± ${toUncertainty(standardError, standardError)}`, unit);
}

/** For a sentence: "0.27 mg/L/min (95 % interval 0.26 to 0.29)". */
export function withInterval(quantity: Quantity, unit?: string): string {
  return quantity.interval && !quantity.fixed
    ? `${valueText(quantity, unit)} (95 % interval ${intervalText(quantity.interval)})`
    : plusMinus(quantity, unit);
}

/** "0.1 mg/L", or "2 % of the reading above a floor of 0.05 mg/L". The two parts add in squares. */
export function errorText({ value, relative }: ErrorSize, unit: string | undefined, of = 'reading'): string {
  const floor = withUnit(figures(value, 2), unit);
  return relative ? `${percent(relative)} of the ${of} above a floor of ${floor}` : floor;
}
