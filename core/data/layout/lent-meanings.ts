import { quoted } from '../../text/words';
import { looksLikeUnit } from '../../units/unit';
import { amountsIn } from '../columns/amounts';
import { headerMeaning, isAncillary, isSymbol, meaningOf, splitUnit, type Meaning } from '../columns/column-names';
import { isPlaceholder, readNumberText } from '../columns/number-text';
import { contradiction } from '../columns/unit-roles';
import type { Cell } from '../formats/sheet';
import { isWords } from './cell-kind';
import { bareUnit, headerText } from './find-header';
import { columnList, type Column, type Table } from './table';
import { mayBeReading, vesselColumns } from './vessel-names';
import { says, saysOnly, spacedOut, wordFor, wordsOf } from '../words';

const SEARCHED_ROWS = 100;

const withoutUnitWord = (words: string): string => words.replace(wordFor('unit', words) ?? '', '').trim();

/** "Value", "Reading 2" or "Wert2". */
export function isAnyValue(name: string): boolean {
  return saysOnly(wordsOf(name).replace(/( \w{1,2}|\d)$/, ''), 'anyValue');
}

export function isMeasured(meaning: Meaning | undefined): meaning is Meaning {
  return (
    meaning !== undefined && !['time', 'group', 'unnamed', 'X', 'rate'].includes(meaning.kind) && !isSymbol(meaning)
  );
}

/** The one text that all of some cells hold, if there is one. */
function commonTo(texts: readonly (string | undefined)[]): string | undefined {
  return texts.every((own) => own === texts[0]) ? texts[0] : undefined;
}

/** A column whose header has no unit takes the one in its cells, or that which a meter writes beside each reading. */
export function withLentUnits(columns: readonly Column[], sample: readonly Cell[][]): Column[] {
  // A unit follows its value, unless the headers show that these stand before theirs.
  const matches = (step: number): number =>
    columns.filter(({ header }, i) => {
      const [words, other] = [wordsOf(header), wordsOf(columns[i + step]?.name ?? '')];
      return says(words, 'unit') && (isAnyValue(other) || other === withoutUnitWord(words));
    }).length;
  return withUnitOfControls(
    matches(1) > matches(-1)
      ? withUnitsFromNext(columns.toReversed(), sample).reverse()
      : withUnitsFromNext(columns, sample),
  );
}

/** A heading that has room only for its dose, as "DO 10 mg/L DCP" has, is in the unit of the control beside it. */
function withUnitOfControls(columns: readonly Column[]): Column[] {
  return columns.map((column) => {
    if ((column.unit ?? '-') !== '-' || !isMeasured(column.meaning) || amountsIn(column.name).length === 0)
      return column;
    const alike = columns.filter(({ unit = '-', meaning }) => unit !== '-' && meaning?.word === column.meaning?.word);
    return { ...column, unit: commonTo(alike.map(({ unit }) => unit)) };
  });
}

function withUnitsFromNext(columns: readonly Column[], sample: readonly Cell[][]): Column[] {
  const cellsOf = ({ index }: Column): Cell[] =>
    sample.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
  const unitIn = (column: Column | undefined): string | undefined => {
    const text = column?.content === 'words' ? commonTo(cellsOf(column).map(bareUnit)) : undefined;
    const isNamedUnit = says(spacedOut(column?.header ?? ''), 'unit');
    return text && (isNamedUnit || (text.length > 1 && looksLikeUnit(text))) ? text : undefined;
  };
  return columns.map((column, i): Column => {
    if (unitIn(column) && columns[i - 1]?.content === 'numbers') return { ...column, meaning: undefined };
    if (column.content !== 'numbers' || (column.unit ?? '-') !== '-') return column;
    const beside = unitIn(columns[i + 1]);
    const unit =
      beside ??
      commonTo(
        cellsOf(column)
          .flatMap((cell) => readNumberText(cell) ?? [])
          .map((own) => own.unit),
      );
    if (!unit) return column;
    // "O2_Unit" says what the "Value" before it is, and so does a column that repeats the quantity's name.
    const repeated = [columns[i + 2], columns[i - 1]].map(
      (own) => (own?.content === 'words' && commonTo(cellsOf(own).map(String))) || '',
    );
    const lent = [withoutUnitWord(wordsOf(columns[i + 1]?.header ?? '')), ...repeated].find(
      (text) => isMeasured(meaningOf(text, unit)) || isAncillary(text),
    );
    const name = (beside && isAnyValue(column.name) && lent?.trim()) || column.name;
    const meaning = meaningOf(name, unit);
    const as = meaning && contradiction(meaning, unit);
    return as
      ? { ...column, name, unit, meaning: undefined, ruledOut: { kind: meaning.kind, as } }
      : { ...column, name, unit, meaning };
  });
}

/** "Parameter: Oxygen (% air saturation)", the same in two cells, or a title that is a quantity with its unit. */
function quantityAbove({ sheet, headerRow }: Table): { meaning: Meaning; unit?: string; row: number } | undefined {
  const lines = sheet.rows.slice(0, Math.min(headerRow - 1, SEARCHED_ROWS)).map((row) => {
    const cells = row.filter((cell) => cell !== '');
    const text = cells.every(isWords)
      ? cells.map(headerText).join(cells.length === 2 && !/:/.test(cells.join()) ? ': ' : ' ')
      : '';
    const [, label = '', said] = /^(?:([^:=]{1,30})[:=] ?)?(.*)$/s.exec(text) ?? [];
    return { label: wordsOf(label), said };
  });
  const stated = lines.find(({ label }) => says(label, 'unit') && !/temp|time|press/.test(label))?.said;
  const found = lines.flatMap(({ label, said }, i) => {
    const [meaning, { unit }] = [headerMeaning(said), splitUnit(said)];
    const isStatement =
      saysOnly(label, 'quantity') ||
      (label === '' && looksLikeUnit(unit ?? '') && !/\d ?$/.test(splitUnit(said).name.replace(/\p{L}\d$/u, '')));
    if (isMeasured(meaning) && isStatement) return [{ meaning, unit: unit ?? stated, row: i + 1 }];
    const ofUnit = says(label, 'unit') ? meaningOf(withoutUnitWord(label)) : undefined;
    return isMeasured(ofUnit) ? [{ meaning: ofUnit, unit: said, row: i + 1 }] : [];
  });
  return new Set(found.map(({ meaning }) => meaning.kind)).size === 1 ? found[0] : undefined;
}

/** Where no header names what was measured, the lines above the table may. What is assumed goes into the table's notes. */
export function withQuantityFromAbove(table: Table): Column[] {
  const { columns } = table;
  if (table.headerRow < 2 || columns.some(({ meaning, content }) => content === 'numbers' && isMeasured(meaning)))
    return columns;
  const values = columns.filter((own) => mayBeReading(own) && isAnyValue(own.name));
  const readings = values.length > 0 ? values : vesselColumns(table);
  const found = readings.length > 0 ? quantityAbove(table) : undefined;
  if (!found) return columns;
  const { meaning, unit, row } = found;
  table.notes.push(
    `By row ${row}, ${readings.length > 3 ? `the ${readings.length} columns from ${quoted(readings[0].header)} on` : columnList(readings)} ${readings.length > 1 ? 'hold' : 'holds'} ${/\d/.test(meaning.word) ? meaning.word.toUpperCase() : meaning.word}${unit ? ` in ${unit}` : ''}.`,
  );
  return columns.map((own) =>
    readings.includes(own)
      ? { ...own, unit: own.unit ?? unit, meaning: { ...meaning, rest: [wordsOf(own.name)] }, isNamedAbove: true }
      : own,
  );
}
