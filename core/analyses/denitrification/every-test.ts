import { list, section, table, type Section } from '../../report/document';
import { quotedQuantity, shownAs, type KeyResult } from '../../report/key-results';
import { intervalText, valueText } from '../../report/quantity-text';
import { labelled, NO_VALUE } from '../../text/numbers';
import { capitalised, counted, inWords } from '../../text/words';
import { DOUBTS, uptakeKeys } from './key-results';
import type { DenitrificationResult } from './result';

function cell(key: KeyResult | undefined): string {
  if (!key) return NO_VALUE;
  const quantity = quotedQuantity(key);
  if (key.value === null)
    return key.interval.some((end) => end) ? intervalText(quantity.interval) : valueText(quantity);
  return quantity.interval && !quantity.fixed
    ? `${valueText(quantity)} (${intervalText(quantity.interval)})`
    : valueText(quantity);
}

/** A line for each of several tests. Their figures are among the statistics. */
export function everyTestSection(result: DenitrificationResult): Section {
  const { tests, uptakes } = result;
  const all = tests.map((_, test) => uptakeKeys(result, test));
  const stem = all.every((keys) => keys.specificRate1) ? 'specificRate' : 'rate';
  const columns = Object.entries({
    [`${stem}1`]: 'Rate 1',
    break1: 'End of phase 1',
    [`${stem}2`]: 'Rate 2',
    [`${stem}3`]: 'Rate 3',
    readilyBiodegradableCod: 'Readily biodegradable COD',
  }).flatMap(([name, title]) => {
    const key = all.find((keys) => typeof keys[name]?.value === 'number' || (name === `${stem}1` && keys[name]))?.[
      name
    ];
    return key ? [{ name, header: `#${labelled(title, shownAs(key).unit)}` }] : [];
  });
  const doubts = Object.entries(DOUBTS).flatMap(([doubt, sentence]) => {
    const names = tests.filter((_, test) => uptakes[test].doubt === doubt).map(({ name }) => `"${name}"`);
    return names.length > 0 ? `${inWords(names)}: ${sentence}` : [];
  });
  return section('tests', 'Every test', `${capitalised(counted(tests.length, 'test'))}, each with its own phases.`, [
    table(
      'Rates as tested',
      ['Test', ...columns.map(({ header }) => header)],
      tests.map(({ name }, test) => [name, ...columns.map((column) => cell(all[test][column.name]))]),
      { note: '95 % intervals in brackets.' },
    ),
    list(doubts),
  ]);
}
