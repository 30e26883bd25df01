import { figures, THICKEST_SLUDGE, withTold } from '../../host/api/presentation';
import type { ImportChoices, ImportPreview, TestView, ToldFact } from '../../host/api/views';
import { Cancelled, host } from './host.svelte';
import { ui } from './ui.svelte';

const CANCEL = 'Cancel';

/** Files whose missing unit the user has chosen to leave so, by their hashes. */
const accepted = new Set<string>();

function withUnits({ inputs }: TestView, input: number, units: ImportChoices['units']): Pick<TestView, 'inputs'> {
  const { choices } = inputs[input];
  return {
    inputs: inputs.with(input, { ...inputs[input], choices: { ...choices, units: { ...choices.units, ...units } } }),
  };
}

async function askForUnit(test: TestView, input: number, { withoutUnit }: ImportPreview): Promise<void> {
  const { name, sha256 } = test.inputs[input];
  if (withoutUnit.length === 0 || accepted.has(sha256)) return;
  const labels = withoutUnit.map((role) => host.analysisOf(test).roleLabels[role].toLowerCase()).join(', ');
  const { answer, entry } = await ui.ask({
    title: 'What is the unit?',
    text: `${name} gives no unit for: ${labels}. Without one, there is no rate for each gram of sludge.`,
    entry: { label: 'Unit', value: 'mg/L' },
    answers: ['Use this unit', 'Go on without one', CANCEL],
  });
  if (answer === CANCEL) throw new Cancelled('The analysis was not started.');
  if (answer !== 'Use this unit' || !entry) return void accepted.add(sha256);
  await host.edit(test.id, (own) =>
    withUnits(own, input, Object.fromEntries(withoutUnit.map((role) => [role, entry]))),
  );
}

export async function askAboutSludge(
  { id, name }: TestView,
  input: number,
  { impossibleSludge, roles, map, sheet }: ImportPreview,
): Promise<void> {
  if (impossibleSludge === null) return;
  const likely = figures(impossibleSludge / 1000);
  const { answer } = await ui.ask({
    title: 'Is the sludge in mg/L?',
    text: `No sludge is as thick as ${impossibleSludge.toLocaleString('en')} g/L, which ${name} has. In mg/L, that would be ${likely} g/L.`,
    answers: [`Use ${likely} g/L`, CANCEL],
  });
  if (answer === CANCEL) throw new Cancelled('The analysis was not started.');
  await host.edit(id, (own) => {
    const { setup, inputs } = own;
    const { choices } = inputs[input];
    if (setup.settings.sludge !== undefined)
      return { setup: { ...setup, settings: { ...setup.settings, sludge: impossibleSludge / 1000 } } };
    const isInMilligrams = ({ fact, value }: ToldFact): boolean => fact === 'sludge' && Number(value) > THICKEST_SLUDGE;
    if (roles.X?.length && !choices.facts?.some(isInMilligrams)) return withUnits(own, input, { X: 'mg/L' });
    const facts = map?.vessels.reduce(
      (told: ImportChoices, { key, sludge }) =>
        sludge && sludge.value > THICKEST_SLUDGE
          ? withTold(told, { fact: 'sludge', sheet, vessel: key, value: sludge.value / 1000, solids: sludge.basis })
          : told,
      choices,
    ).facts;
    return { inputs: inputs.with(input, { ...inputs[input], choices: { ...choices, facts } }) };
  });
}

/** Asks about whatever would make the result a thousand times off, or useless. */
export async function settleDoubts(test: TestView, input: number, preview: ImportPreview): Promise<void> {
  await askForUnit(test, input, preview);
  await askAboutSludge(test, input, preview);
}
