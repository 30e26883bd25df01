import { analysisById } from '../analyses/list';
import { factText } from '../data/facts/fact-text';
import type { Imported } from '../data/import-file';
import { InputError } from '../input/input-error';
import { present } from '../numerics/present';
import { inWords, quoted } from '../text/words';
import type { Outcome } from './schema';
import { factsInUse, typedSettings } from './stated-facts';

type Read = Pick<Imported, 'experiments' | 'sizes' | 'columns' | 'placed'>;

/** A result that has its vessels was read through a map, as it would be now. */
export function predatesMaps({ vessels, inputs }: Outcome): boolean {
  return vessels === undefined && inputs.length > 0;
}

const lacking = (all: readonly string[], others: readonly string[]): string[] =>
  [...new Set(all)].filter((own) => !others.includes(own));

/** Says how the files of a stored result would now be read, if that is otherwise. */
export function changedReading(outcome: Outcome, now: readonly Read[] | InputError): string | undefined {
  const lead = 'This result stands as it was saved, but its file would now be read differently';
  if (now instanceof InputError) return `${lead}: ${now.message}`;
  const { setup, inputs } = outcome;
  const headers = [outcome.columns, now.map(({ columns }) => columns)].map((files) =>
    files.flatMap((own) => Object.values(own).flat()).map(quoted),
  );
  const copies = Object.entries(setup.settings)
    .filter(([name]) => name === 'sludge' || name === 'temperature')
    .map(([, value]) => value);
  const facts = [
    outcome.facts,
    factsInUse(analysisById(setup.workflow), typedSettings(setup.settings, inputs, now), inputs, now),
  ].map((all = []) => all.filter(({ name, value }) => name !== 'date' && !copies.includes(value)).map(factText));
  const readings = [outcome.placed, now.map(({ placed }) => placed)].map((files) =>
    JSON.stringify(files?.map((own) => own.map(({ x, y }) => [x, y]))),
  );
  const changes = [headers, facts].flatMap(([then, today]) =>
    present([
      lacking(today, then).length > 0 && `it would use ${inWords(lacking(today, then))}`,
      lacking(then, today).length > 0 && `it would not use ${inWords(lacking(then, today))}`,
    ]),
  );
  if (changes.length === 0 && outcome.placed && readings[0] !== readings[1])
    changes.push('some readings would be other ones');
  return changes.length > 0 ? `${lead}: ${changes.join(', and ')}. Look at the sheet, and run it again.` : undefined;
}
