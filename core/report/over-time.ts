import type { Circumstances } from '../study/runs';
import { figures, NO_VALUE } from '../text/numbers';
import { table, type Block } from './document';
import { quotedQuantity, shownAs, type KeyResult, type KeyResults } from './key-results';
import { valueText } from './quantity-text';

export interface DatedResult<Result> {
  name: string;
  date?: string;
  result: Result;
}

/** A table by date of those key results, as tested, that any of the tests has. `columns` gives their headings by name. */
export function keysOverTime<Result extends Pick<Circumstances, 'temperature'>>(
  title: string,
  keysOf: (result: Result) => KeyResults,
  columns: Record<string, string>,
): (tests: readonly DatedResult<Result>[]) => Block[] {
  return (tests) => {
    const all = tests.map(({ result }) => keysOf(result));
    const names = Object.keys(columns).filter((name) => all.some((keys) => typeof keys[name]?.value === 'number'));
    const cell = (key?: KeyResult): string => (key ? valueText(quotedQuantity(key), shownAs(key).unit) : NO_VALUE);
    const rows = tests.map(({ name, date, result }, i) => [
      date ?? NO_VALUE,
      name,
      figures(result.temperature?.celsius),
      ...names.map((own) => cell(all[i][own])),
    ]);
    return [table(title, ['Date', 'Test', '#°C', ...names.map((name) => `#${columns[name]}`)], rows)];
  };
}
