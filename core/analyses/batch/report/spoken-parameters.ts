import { seriesTitle } from '../../../data/columns/series-names';
import { baseName } from '../../../fitting/named-parameters';
import { scaled, type Quantity } from '../../../inference/quantity';
import { parameterWords } from '../../../report/parameter-names';
import { perDay, perHour, type Shown } from '../../../units/quoted';
import type { KineticsResult } from '../result';
import { parameterUnit, spokenUnits } from './units';

export function parameterLabel({ series, tests }: KineticsResult, name: string): string {
  const test = /_(\d+)$/.exec(name);
  const label = parameterWords(baseName(name), seriesTitle(series?.S, 'S'));
  return test ? `${label} (${tests[Number(test[1]) - 1]?.name})` : label;
}

export function parameterShown(result: KineticsResult, model: string, name: string): Shown {
  const { reactor, timeUnit, units } = result;
  const { rate, concentration } = spokenUnits(result);
  const own = parameterUnit(result, model, name);
  if (['muMax', 'rMax', 'peakRate'].includes(name)) return rate;
  if (name === 'b') return perDay(timeUnit);
  if (name === 'kSlow' || (name === 'k' && reactor === 'constant-biomass')) return perHour(timeUnit);
  if (name === 'k' && reactor === 'growth')
    return { ...rate, unit: concentration && `${rate.unit} per ${concentration}` };
  return { factor: 1, unit: own === units.S ? concentration : own };
}

/** A parameter in the unit in which an engineer quotes it, ready to spread into a formatter. */
export function spoken(
  result: KineticsResult,
  model: string,
  name: string,
  quantity: Quantity,
): [Quantity, unit: string] {
  const { factor, unit } = parameterShown(result, model, name);
  return [scaled(quantity, factor), unit];
}
