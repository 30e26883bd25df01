import type { AnySettings, LinkedTest } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { fieldsOf, type SettingField } from '../analyses/setting-fields';
import { InputError } from '../input/input-error';
import { DEFAULT_THETA } from '../kinetics/typical-values';
import { quotedQuantity, type KeyResult, type KeyResults } from '../report/key-results';
import type { Outcome, Setup, Test } from './schema';

/** The settings that other tests supply. What was borrowed for another kind of analysis is passed over. */
function borrowedFields({ workflow, borrowed = {} }: Setup): { field: SettingField; lender: number }[] {
  return fieldsOf(analysisById(workflow).settingGroups)
    .filter(({ name, measuredAs }) => measuredAs && Object.hasOwn(borrowed, name))
    .map((field) => ({ field, lender: borrowed[field.name] }));
}

export function lenderIds(setup: Setup): number[] {
  return borrowedFields(setup).map(({ lender }) => lender);
}

/** The tests whose key results a setup draws on. */
export function linkedIds(setup: Setup): number[] {
  return [...new Set([...(analysisById(setup.workflow).linkedTests?.(setup.settings) ?? []), ...lenderIds(setup)])];
}

export function keyResultsFrom({ result }: Pick<Outcome, 'result'>): KeyResults {
  return analysisById(result.analysis).keyResults(result);
}

export function asLinked({ id, name, outcome }: Test): LinkedTest {
  return { id, name, keyResults: outcome ? keyResultsFrom(outcome) : {} };
}

interface Borrowing {
  field: SettingField;
  from: string;
  key: KeyResult;
  /** Brings a rate to the temperature of the test that borrows it. Undefined unless both temperatures are known. */
  factor?: number;
}

export function borrowingsOf(setup: Setup, linked: readonly LinkedTest[]): Borrowing[] {
  const borrowings = borrowedFields(setup).map(({ field, lender }) => {
    const source = linked.find(({ id }) => id === lender);
    const key = source?.keyResults[field.measuredAs ?? ''];
    if (!source || typeof key?.value !== 'number')
      throw new InputError(
        `${field.label} was to come from ${source?.name ?? 'another test'}, which does not determine it. Type a value instead.`,
      );
    const organisms = key.measures?.organisms;
    if (organisms && field.measuredOn && !field.measuredOn.includes(organisms))
      throw new InputError(`${field.label} cannot come from ${source.name}, which tested ${organisms}.`);
    return { field, from: source.name, key };
  });
  const { temperature, theta: stated = DEFAULT_THETA } = setup.settings as { temperature?: number; theta?: number };
  const theta = borrowings.find(({ field }) => field.name === 'theta')?.key.value ?? stated;
  return borrowings.map((own) => {
    const { factorTo20C } = own.key;
    return temperature === undefined || !factorTo20C
      ? own
      : { ...own, factor: factorTo20C * (own.field.theta ?? theta) ** (temperature - 20) };
  });
}

/** The settings with the borrowed values filled in. */
export function effectiveSettings(setup: Setup, linked: readonly LinkedTest[]): AnySettings {
  const borrowed = borrowingsOf(setup, linked).map(({ field, key, factor }) => [
    field.name,
    quotedQuantity(key, factor).value,
  ]);
  return { ...setup.settings, ...Object.fromEntries(borrowed) };
}
