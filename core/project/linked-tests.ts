import type { AnySettings, LinkedTest } from '../analyses/analysis';
import { analysisById } from '../analyses/list';
import { fieldsOf, type SettingField } from '../analyses/setting-fields';
import { InputError } from '../input/input-error';
import { quotedQuantity, type KeyResult, type KeyResults } from '../report/key-results';
import type { Outcome, Setup, Test } from './schema';

/** The tests whose key results a setup draws on. */
export function linkedIds({ workflow, settings, borrowed = {} }: Setup): number[] {
  return [...new Set([...(analysisById(workflow).linkedTests?.(settings) ?? []), ...Object.values(borrowed)])];
}

export function keyResultsFrom({ result }: Pick<Outcome, 'result'>): KeyResults {
  return analysisById(result.analysis).keyResults(result);
}

export function asLinked({ id, name, outcome }: Test): LinkedTest {
  return { id, name, keyResults: outcome ? keyResultsFrom(outcome) : {} };
}

export interface Borrowing {
  field: SettingField;
  from: string;
  key: KeyResult;
}

export function borrowingsOf({ workflow, borrowed = {} }: Setup, linked: readonly LinkedTest[]): Borrowing[] {
  const fields = fieldsOf(analysisById(workflow).settingGroups).filter(({ name }) => Object.hasOwn(borrowed, name));
  return fields.map((field) => {
    const source = linked.find(({ id }) => id === borrowed[field.name]);
    const key = source?.keyResults[field.measuredAs ?? ''];
    if (!source || typeof key?.value !== 'number')
      throw new InputError(
        `${field.label} was to come from ${source?.name ?? 'another test'}, which does not determine it. Type a value instead.`,
      );
    return { field, from: source.name, key };
  });
}

/** The settings with the borrowed values filled in. */
export function effectiveSettings(setup: Setup, linked: readonly LinkedTest[]): AnySettings {
  const borrowed = borrowingsOf(setup, linked).map(({ field, key }) => [field.name, quotedQuantity(key).value]);
  return { ...setup.settings, ...Object.fromEntries(borrowed) };
}
