import { quoted } from '../../text/words';
import { looksLikeUnit } from '../../units/unit';
import {
  headerMeaning,
  isAncillary,
  isSymbol,
  meaningOf,
  splitUnit,
  wordsOf,
  type Meaning,
} from '../columns/column-names';
import { isPlaceholder, readNumberText } from '../columns/number-text';
import { contradiction } from '../columns/unit-roles';
import type { Cell } from '../formats/sheet';
import { isWords } from './cell-kind';
import { bareUnit, headerText } from './find-header';
import { columnList, type Column, type Table } from './table';
import { mayBeReading, vesselColumns } from './vessel-names';

const UNIT_WORD = /\b(units?|einheit|unite|unidad|uom)\d?\b/;
const ANY_VALUE = /^(value|values|reading|result|measurement|messwert|wert|valeur|valor)( \w{1,2}|\d)?$/;
const QUANTITY_LABEL = /^(parameter|analyte|quantity|variable|measurand|measurement|sensor type|messgrosse)$/;
const SEARCHED_ROWS = 100;

function isMeasured(meaning: Meaning | undefined): meaning is Meaning {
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
      return UNIT_WORD.test(words) && (ANY_VALUE.test(other) || other === words.replace(UNIT_WORD, '').trim());
    }).length;
  return matches(1) > matches(-1)
    ? withUnitsFromNext(columns.toReversed(), sample).reverse()
    : withUnitsFromNext(columns, sample);
}

function withUnitsFromNext(columns: readonly Column[], sample: readonly Cell[][]): Column[] {
  const cellsOf = ({ index }: Column): Cell[] =>
    sample.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
  const unitIn = (column: Column | undefined): string | undefined => {
    const text = column?.content === 'words' ? commonTo(cellsOf(column).map(bareUnit)) : undefined;
    const isNamedUnit = UNIT_WORD.test(wordsOf(column?.header.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2') ?? ''));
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
    const lent = [wordsOf(columns[i + 1]?.header ?? '').replace(UNIT_WORD, ''), ...repeated].find(
      (text) => isMeasured(meaningOf(text, unit)) || isAncillary(text),
    );
    const name = (beside && ANY_VALUE.test(wordsOf(column.name)) && lent?.trim()) || column.name;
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
  const stated = lines.find(({ label }) => UNIT_WORD.test(label) && !/temp|time|press/.test(label))?.said;
  const found = lines.flatMap(({ label, said }, i) => {
    const [meaning, { unit }] = [headerMeaning(said), splitUnit(said)];
    const isStatement =
      QUANTITY_LABEL.test(label) ||
      (label === '' && looksLikeUnit(unit ?? '') && !/\d ?$/.test(splitUnit(said).name.replace(/\p{L}\d$/u, '')));
    if (isMeasured(meaning) && isStatement) return [{ meaning, unit: unit ?? stated, row: i + 1 }];
    const ofUnit = UNIT_WORD.test(label) ? meaningOf(label.replace(UNIT_WORD, '')) : undefined;
    return isMeasured(ofUnit) ? [{ meaning: ofUnit, unit: said, row: i + 1 }] : [];
  });
  return new Set(found.map(({ meaning }) => meaning.kind)).size === 1 ? found[0] : undefined;
}

/** Where no header names what was measured, the lines above the table may. What is assumed goes into the table's notes. */
export function withQuantityFromAbove(table: Table): Column[] {
  const { columns } = table;
  if (table.headerRow < 2 || columns.some(({ meaning, content }) => content === 'numbers' && isMeasured(meaning)))
    return columns;
  const values = columns.filter((own) => mayBeReading(own) && ANY_VALUE.test(wordsOf(own.name)));
  const readings = values.length > 0 ? values : vesselColumns(table);
  const found = readings.length > 0 ? quantityAbove(table) : undefined;
  if (!found) return columns;
  const { meaning, unit, row } = found;
  table.notes.push(
    `By row ${row}, ${readings.length > 3 ? `the ${readings.length} columns from ${quoted(readings[0].header)} on` : columnList(readings)} ${readings.length > 1 ? 'hold' : 'holds'} ${meaning.word}${unit ? ` in ${unit}` : ''}.`,
  );
  return columns.map((own) =>
    readings.includes(own)
      ? { ...own, unit: own.unit ?? unit, meaning: { ...meaning, rest: [wordsOf(own.name)] }, isNamedAbove: true }
      : own,
  );
}
