import { scaled, type Quantity } from '../../inference/quantity';
import type { Context } from '../../study/nitrogen/context';
import { milligramsIn } from '../../study/nitrogen/species';
import { figures, withUnit } from '../../text/numbers';
import { concentrationUnit, specificRate, volumetricRate } from '../engineering-units';
import { keyResult, quotedQuantity, shownAs, type KeyResult } from '../key-results';
import { intervalText, valueText } from '../quantity-text';

const LEAD_DIGITS = 3;

export type Described = Omit<KeyResult, 'value' | 'interval'>;

export function levelUnits({ unit }: Context): Pick<KeyResult, 'unit' | 'shown'> {
  return { unit, shown: { factor: 1, unit: concentrationUnit({ unit, basis: 'N' }) } };
}

export function rateUnits({
  unit,
  timeUnit,
  temperature,
}: Context): Required<Pick<KeyResult, 'unit' | 'shown'>> & Pick<KeyResult, 'factorTo20C'> {
  return {
    unit: `${unit || '1'}/${timeUnit ?? 'time unit'}`,
    shown: volumetricRate({ unit, basis: 'N' }, timeUnit),
    factorTo20C: temperature?.factor,
  };
}

export function rateKey(context: Context, rate: Quantity, description: Omit<Described, 'unit'>): KeyResult {
  return keyResult(rate, { ...rateUnits(context), ...description });
}

/** In mg/(g·h). Undefined without a sludge concentration, or without the units. */
export function specificKey(
  context: Context,
  rate: Quantity,
  description: Omit<Described, 'unit'>,
  test = 0,
): KeyResult | undefined {
  const [{ sludge }, milligrams] = [context.tests[test], milligramsIn(context.unit)];
  const scale = specificRate({ unit: 'mg/L', basis: 'N' }, { unit: 'g/L', basis: context.solids }, context.timeUnit);
  if (!sludge || !milligrams || !scale) return undefined;
  return keyResult(scaled(rate, (scale.factor * milligrams) / sludge), {
    ...description,
    unit: 'mg/(g·h)',
    shown: { factor: 1, unit: scale.unit },
    factorTo20C: context.temperature?.factor,
  });
}

/** For a lead: the value alone, with the one at 20 °C where that differs. */
export function briefly(key: KeyResult, showsUnit = true): string {
  const short = (factor: number): string => {
    const earned = valueText({ ...quotedQuantity(key, factor), fixed: false });
    const digits = earned.replace(/^[−0.]+|\.|e.*/g, '').length;
    return digits > LEAD_DIGITS ? figures(quotedQuantity(key, factor).value, LEAD_DIGITS) : earned;
  };
  const { factorTo20C = 1 } = key;
  return `${withUnit(short(1), showsUnit ? shownAs(key).unit : '')}${factorTo20C === 1 ? '' : ` (${short(factorTo20C)} at 20 °C)`}`;
}

/** "above 2.6 mg N/(g VSS·h)", for a result that has only its interval. */
export function boundText(key: KeyResult): string {
  return intervalText(quotedQuantity(key).interval, shownAs(key).unit);
}
