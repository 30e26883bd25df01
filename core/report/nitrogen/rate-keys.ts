import type { Quantity } from '../../inference/quantity';
import { present } from '../../numerics/present';
import { runIn, type Context } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { factorTo20C } from '../../study/runs';
import { figures, withUnit } from '../../text/numbers';
import { concentrationUnit, hourlyRate, type Shown } from '../../units/quoted';
import { keyResult, quotedQuantity, shownAs, type Description, type KeyResult } from '../key-results';
import { intervalText, valueText } from '../quantity-text';
import { forEachGram } from '../rate-keys';

const LEAD_DIGITS = 3;
/** The ratio of an interval's ends beyond which its value would mislead by itself. */
const LOOSE = 2;

export function levelUnits({ unit }: Context): Pick<KeyResult, 'unit' | 'shown'> {
  return { unit, shown: { factor: 1, unit: concentrationUnit(nitrogenUnit(unit)) } };
}

export function rateUnits({ unit, timeUnit }: Context): { unit: string; shown: Shown } {
  return { unit: `${unit || '1'}/${timeUnit ?? 'time unit'}`, shown: hourlyRate(nitrogenUnit(unit), timeUnit) };
}

export function rateKey(context: Context, rate: Quantity, description: Omit<Description, 'unit'>, test = 0): KeyResult {
  const { temperature } = runIn(context, test);
  return keyResult(rate, { ...rateUnits(context), factorTo20C: factorTo20C(temperature), ...description });
}

export function specificKey(
  context: Context,
  rate: Quantity,
  description: Omit<Description, 'unit'>,
  test = 0,
): KeyResult | undefined {
  const basis = { unit: nitrogenUnit(context.unit), timeUnit: context.timeUnit, run: runIn(context, test) };
  return forEachGram(rateKey(context, rate, description), basis);
}

/** For a lead: the value alone, with the one at 20 °C where that differs. One that is loosely known brings its interval. */
export function briefly(key: KeyResult, showsUnit = true): string {
  const short = (factor: number): string => {
    const earned = valueText({ ...quotedQuantity(key, factor), fixed: false });
    const digits = earned.replace(/^[−0.]+|\.|e.*/g, '').length;
    return digits > LEAD_DIGITS ? figures(quotedQuantity(key, factor).value, LEAD_DIGITS) : earned;
  };
  const { factorTo20C = 1 } = key;
  const [lower, upper] = key.interval;
  const remarks = present([
    lower && upper && upper > LOOSE * lower ? `95 % interval ${intervalText(quotedQuantity(key).interval)}` : undefined,
    factorTo20C !== 1 && `${short(factorTo20C)} at 20 °C`,
  ]);
  return (
    withUnit(short(1), showsUnit ? shownAs(key).unit : '') + (remarks.length > 0 ? ` (${remarks.join('; ')})` : '')
  );
}

/** "above 2.6 mg N/(g VSS·h)", for a result that has only its interval. */
export function boundText(key: KeyResult): string {
  return intervalText(quotedQuantity(key).interval, shownAs(key).unit);
}

export function nitritePeakKey(context: Context, nitrite?: { peak: number }): KeyResult | undefined {
  return (
    nitrite && {
      ...levelUnits(context),
      label: 'Highest nitrite measured',
      value: nitrite.peak,
      interval: [null, null],
    }
  );
}
