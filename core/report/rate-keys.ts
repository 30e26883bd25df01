import { times } from '../inference/quantity';
import { present } from '../numerics/present';
import { factorTo20C, type Circumstances } from '../study/runs';
import { figures, labelled } from '../text/numbers';
import { listSome } from '../text/words';
import { perDay, specificRate, type Sludge } from '../units/quoted';
import type { TimeUnit } from '../units/time';
import { milligramsIn, type Unit } from '../units/unit';
import type { Description, KeyResult } from './key-results';

/** What turns a rate in a file's own units into key results. */
export interface RateContext {
  unit: Unit;
  /** Of the time column, for a unit that has no time of its own. */
  timeUnit: TimeUnit | null;
  run: Sludge & Pick<Circumstances, 'temperature' | 'carriers'>;
}

/** A key result in the unit of a rate, restated for each gram of sludge. Undefined without the sludge or the units. */
export function forEachGram(
  key: KeyResult,
  { unit, timeUnit, run }: RateContext,
  described: Partial<Description> = {},
): KeyResult | undefined {
  const scale = specificRate(unit, unit.time ?? timeUnit, run);
  if (!scale) return undefined;
  return {
    ...times(key, scale.factor),
    standardError: key.standardError && key.standardError * scale.factor,
    unit: scale.plain,
    perGram: { solids: run.solids },
    shown: { factor: 1, unit: scale.unit },
    factorTo20C: factorTo20C(run.temperature),
    ...described,
  };
}

/** The same for each square metre of carriers and day, in grams. */
export function forEachSquareMetre(
  key: KeyResult,
  { unit, timeUnit, run }: RateContext,
  label: string,
): KeyResult | undefined {
  const milligrams = milligramsIn(unit);
  if (!run.carriers || !timeUnit || !milligrams) return undefined;
  const factor = (milligrams * perDay(timeUnit).factor) / 1000 / run.carriers;
  return {
    ...times(key, factor),
    standardError: key.standardError && key.standardError * factor,
    label,
    unit: 'g/(m²·d)',
    shown: { factor: 1, unit: `${present(['g', unit.basis]).join(' ')}/(m²·d)` },
  };
}

/** The sludge and temperature that the specific rates rest on. */
export function runSentences(runs: readonly RateContext['run'][]): string[] {
  const sludges = new Set(
    runs.flatMap(({ sludge, solids }) => (sludge ? `${figures(sludge, 4)} g/L of ${solids ?? 'solids'}` : [])),
  );
  const temperatures = runs.flatMap(({ temperature }) => temperature ?? []).filter(({ celsius }) => celsius !== 20);
  const degrees = new Set(temperatures.map(({ celsius }) => String(celsius)));
  return present([
    sludges.size > 0 && `Specific rates are for ${listSome([...sludges])}, taken as exact and constant.`,
    temperatures.length > 0 &&
      `Rates at 20 °C are those at ${listSome([...degrees])} °C times ${figures(temperatures[0].theta, 4)}^(20 − T).`,
  ]);
}

/** For a joint fit of runs that differ: which of them the rates and times are those of. */
export function referenceSentence(runs: readonly (RateContext['run'] & { name: string })[]): string | undefined {
  const conditions = runs.map(({ sludge, temperature }) =>
    present([sludge ? `${figures(sludge)} g/L` : undefined, temperature && `${temperature.celsius} °C`]).join(', '),
  );
  return new Set(conditions).size > 1
    ? `The fitted rates and times are those of ${labelled(runs[0].name, conditions[0])}.`
    : undefined;
}
