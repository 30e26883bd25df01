import type { Quantity } from '../../inference/quantity';
import { runIn, type Context } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { factorTo20C } from '../../study/runs';
import { concentrationUnit, hourlyRate, type Shown } from '../../units/quoted';
import { keyResult, type Description, type KeyResult } from '../key-results';
import { forEachGram } from '../rate-keys';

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
