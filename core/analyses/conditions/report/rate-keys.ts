import { rateTimeUnit, SECONDS } from '../../../data/units';
import { scaled, type Quantity } from '../../../inference/quantity';
import { keyResult, type KeyResult } from '../../../report/key-results';
import type { SharedResult } from '../result';

const TOO_SCATTERED = 'The rates scatter too much to determine it.';

export function rateKey({ response }: SharedResult, quantity: Quantity, label: string): KeyResult {
  return keyResult(quantity, { label, unit: response.unit, shown: response.shown, withheld: TOO_SCATTERED });
}

/** Undefined without a sludge concentration, or for a rate that is not in mg a litre. */
export function specificKey(
  { response, sludge }: SharedResult,
  quantity: Quantity,
  label: string,
): KeyResult | undefined {
  const { factor, unit } = response.shown;
  const [, amount] = /^(mg[^/]*)\/\(L·/.exec(unit) ?? [];
  const timeUnit = rateTimeUnit(unit);
  if (!sludge || !amount || !timeUnit) return undefined;
  return keyResult(scaled(quantity, (factor * SECONDS.h) / SECONDS[timeUnit] / sludge), {
    label,
    unit: 'mg/(g·h)',
    shown: { factor: 1, unit: `${amount}/(g VSS·h)` },
    withheld: TOO_SCATTERED,
  });
}

export function unusedSludgeNotes(result: SharedResult): string[] {
  const isUsed = specificKey(result, { value: 1, standardError: null, identifiable: true }, '') !== undefined;
  return result.sludge && !isUsed
    ? ['The sludge concentration was not used, because the rates are not in mg a litre.']
    : [];
}
