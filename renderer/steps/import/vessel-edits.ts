import { withTold } from '../../../host/api/presentation';
import type { ImportChoices, ImportPreview, TestView, ToldFact } from '../../../host/api/views';
import { host } from '../../state/host.svelte';

export type FactsTeller = (facts: readonly ToldFact[]) => Promise<void>;

/**
 * Says something of a file's vessels. A value that was typed for the whole test would overrule it, so that value
 * passes to the vessels first.
 */
export async function tellFacts(
  { id, setup, details, inputs }: TestView,
  input: number,
  { sheet, map }: ImportPreview,
  facts: readonly ToldFact[],
): Promise<void> {
  const [{ fact }] = facts;
  const [{ sludge } = { sludge: undefined }] = map?.vessels ?? [];
  const forAll = fact === 'date' ? details.date : (setup.settings[fact] as number | undefined);
  const passed: ToldFact[] =
    forAll === undefined
      ? []
      : [fact === 'sludge' ? { fact, value: sludge?.value, solids: sludge?.basis } : { fact, value: forAll }];
  const withAll = (choices: ImportChoices, told: readonly ToldFact[]): ImportChoices =>
    told.reduce((own, one) => ({ ...own, ...withTold(own, one) }), choices);
  const here = facts.map((own) => ({ ...own, sheet }));
  await host.teach(id, input, (choices) => withAll(choices, [...passed, ...here]));
  if (forAll === undefined) return;
  await host.edit(id, (now) => ({
    inputs: now.inputs.map((own, k) => (k === input ? own : { ...own, choices: withAll(inputs[k].choices, passed) })),
    ...(fact === 'date'
      ? { details: { ...now.details, date: undefined } }
      : { setup: { ...now.setup, settings: { ...now.setup.settings, [fact]: undefined } } }),
  }));
}
