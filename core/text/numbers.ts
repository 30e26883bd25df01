export const NO_VALUE = '–';

function withMinus(text: string): string {
  return text.replace(/-/g, '−');
}

/** A number to so many significant digits, without trailing zeros. */
export function figures(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const rounded = +value.toPrecision(digits);
  const size = Math.abs(rounded);
  return withMinus(
    size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace('e+', 'e') : String(rounded),
  );
}

export function decimals(value: number | null | undefined, places: number): string {
  return value === null || value === undefined ? NO_VALUE : withMinus((+value.toFixed(places)).toFixed(places));
}

/** Rounded where another number, such as the width of a band, has its second digit. */
export function toPlaceOf(value: number, reference: number): string {
  const place = Math.floor(Math.log10(reference)) - 1;
  if (!Number.isFinite(place)) return figures(value);
  return place <= 0 && place > -7 ? decimals(value, -place) : figures(Math.round(value / 10 ** place) * 10 ** place, 6);
}

export function withUnit(text: string, unit: string | undefined): string {
  if (!unit || text === NO_VALUE) return text;
  return `${text} ${unit.replace(/^1\//, '/')}`;
}

export function labelled(name: string, unit: string | null | undefined): string {
  return unit ? `${name} (${unit})` : name;
}

export function percent(fraction: number): string {
  return `${figures(100 * fraction, 2)} %`;
}

export function probability(pValue: number | null | undefined): string {
  return (pValue ?? 1) < 0.001 ? '< 0.001' : figures(pValue, 2);
}
