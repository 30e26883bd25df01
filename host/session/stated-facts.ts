import type { Test } from '../../core/project/schema';
import type { ImportPreview } from '../api/import-preview';

type Editable = Pick<Test, 'inputs' | 'setup' | 'details'>;

/** A test with the temperature, sludge and date that its first file states, where the user has not set them. */
export function withStatedFacts({ inputs, setup, details }: Editable, { proposals }: ImportPreview): Editable {
  const isUnset = (values: object = {}, current: Record<string, unknown>): boolean =>
    Object.keys(values).every((name) => current[name] === undefined);
  const facts = proposals.filter(
    (own) => own.choices?.takenFacts && isUnset(own.settings, setup.settings) && isUnset(own.details, details),
  );
  const [first, ...others] = inputs;
  const takenFacts = [...new Set(facts.flatMap(({ choices }) => choices?.takenFacts ?? []))];
  if (facts.length === 0) return { inputs, setup, details };
  return {
    inputs: [{ ...first, choices: { ...first.choices, takenFacts } }, ...others],
    setup: { ...setup, settings: Object.assign({}, setup.settings, ...facts.map(({ settings }) => settings)) },
    details: Object.assign({}, details, ...facts.map((own) => own.details)),
  };
}
