import { scaled, UNKNOWN, type Quantity } from '../../../inference/quantity';
import { keyResult, type KeyResult } from '../../../report/key-results';
import { forEachGram } from '../../../report/rate-keys';
import { unitOf } from '../../../units/unit';
import type { SharedResult } from '../result';

export const TOO_SCATTERED = 'The rates scatter too much to determine it.';

export function rateKey({ response }: SharedResult, quantity: Quantity, label: string): KeyResult {
  return keyResult(quantity, { label, unit: response.unit, shown: response.shown, withheld: TOO_SCATTERED });
}

/** Undefined without a sludge concentration, or for a rate that is not an amount in a litre. */
export function specificKey(result: SharedResult, quantity: Quantity, label: string): KeyResult | undefined {
  const { factor, unit } = result.response.shown;
  const context = { unit: unitOf(unit), timeUnit: null, run: { solids: 'VSS' as const, ...result } };
  return forEachGram(rateKey(result, scaled(quantity, factor), label), context);
}

export function unusedSludgeNotes(result: SharedResult): string[] {
  const isUsed = specificKey(result, UNKNOWN, '') !== undefined;
  return result.sludge && !isUsed
    ? ['The sludge concentration was not used, because the rates are not an amount in a litre.']
    : [];
}
