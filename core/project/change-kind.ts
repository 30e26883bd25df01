import { analysisById } from '../analyses/list';
import type { ImportChoices } from '../data/choices';
import { withTold } from '../data/teaching';
import type { Test } from './schema';
import { settingNames } from './stated-facts';

const OF_VESSELS = ['temperature', 'sludge', 'solids'];

/** Another kind of test has settings and roles of its own. What was typed of the vessels, or said of the sheet, stays. */
export function asKind(
  { setup, inputs }: Pick<Test, 'setup' | 'inputs'>,
  workflow: string,
): Pick<Test, 'setup' | 'inputs'> {
  const typed = Object.entries(setup.settings).filter(
    ([name, value]) => OF_VESSELS.includes(name) && value !== undefined,
  );
  const names = settingNames(analysisById(workflow));
  const withTyped = (choices: ImportChoices, [fact, value]: [string, unknown]): ImportChoices =>
    (fact === 'temperature' || fact === 'sludge') && !names.includes(fact)
      ? { ...choices, ...withTold(choices, { fact, value: Number(value) }) }
      : choices;
  return {
    setup: { workflow, settings: Object.fromEntries(typed.filter(([name]) => names.includes(name))) },
    inputs: inputs.map((input) => ({
      ...input,
      choices: typed.reduce(withTyped, { ...input.choices, columns: undefined }),
    })),
  };
}
