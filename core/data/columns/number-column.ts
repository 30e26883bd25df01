import { InputError } from '../../input/input-error';
import { quoted, rowList } from '../../text/words';
import { secondsOf } from '../../units/time';
import { conversionFactor } from '../../units/unit';
import type { ImportChoices } from '../choices';
import type { Cell } from '../formats/sheet';
import { formulaNotes } from '../formats/uncalculated-formulas';
import { isFormula } from '../layout/cell-kind';
import type { Column, Table } from '../layout/table';
import { resultCache } from '../result-cache';
import { provenDecimalMark, readNumberText, type DecimalMark } from './number-text';

export interface NumberColumn {
  /** One entry per data row; NaN where there is no reading. */
  values: Float64Array;
  /** The detection limits of the readings that are to be fitted as bounds; NaN for the others. */
  limits?: Float64Array;
  unit?: string;
  notes: string[];
}

/** What data loggers write when a probe gives nothing. */
const LOGGER_BLANKS = new Set([-999, -9999, -99999, -999.9, -9999.9]);
const MISSING = 'treated as missing';
const MOST_NOTES = 12;

const PLAIN: Record<DecimalMark, RegExp> = {
  point: /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i,
  comma: /^-?\d+(,\d+)?(e[-+]?\d+)?$/i,
};

/** The cells that are simply numbers, and the rows of those that need thought. */
interface PlainNumbers {
  mark?: DecimalMark;
  values: Float64Array;
  others: number[];
}

const plainColumns = resultCache<Column, PlainNumbers>(2);
const wholeColumns = resultCache<PlainNumbers, NumberColumn>(3);
/** Numbers each analysis's reader of words, so that it can be part of a key. */
const vocabularies = resultCache<object, number>(1);
let vocabularyCount = 0;

export function plainNumbers(table: Table, column: Column, decimal?: DecimalMark): PlainNumbers {
  return plainColumns(column, decimal ?? '', () => {
    const cells = table.rows.map((row) => row[column.index] ?? '');
    const mark = decimal ?? provenDecimalMark(cells) ?? table.decimalMark;
    // Between semicolons, a point that nothing proves to be decimal deserves a note.
    const pattern = !mark && table.sheet.separator === ';' ? /^-?\d+$/ : PLAIN[mark ?? 'point'];
    const values = new Float64Array(cells.length).fill(NaN);
    const others: number[] = [];
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (cell === '') continue;
      const value =
        typeof cell === 'number'
          ? cell
          : pattern.test(cell)
            ? Number(mark === 'comma' ? cell.replace(',', '.') : cell)
            : NaN;
      if (Number.isFinite(value) && !(value < 0 && LOGGER_BLANKS.has(value))) values[i] = value;
      else others.push(i);
    }
    return { mark, values, others };
  });
}

/** The result is remembered and shared, so it must not be changed. */
export function readNumberColumn(
  table: Table,
  column: Column,
  choices: ImportChoices,
  wordValue?: (text: string) => number | undefined,
): NumberColumn {
  const plain = plainNumbers(table, column, choices.decimal);
  if (plain.others.length === 0) return { values: plain.values, unit: column.unit, notes: [] };
  const read = (): NumberColumn => withOtherCells(table, column, plain, choices, wordValue);
  const vocabulary = wordValue && vocabularies(wordValue, '', () => ++vocabularyCount);
  return wholeColumns(plain, `${choices.belowLimit} ${vocabulary}`, read);
}

function withOtherCells(
  table: Table,
  column: Column,
  { mark, values, others }: PlainNumbers,
  choices: ImportChoices,
  wordValue?: (text: string) => number | undefined,
): NumberColumn {
  const result: NumberColumn = { values: values.slice(), unit: column.unit, notes: [] };
  const remarks = new Map<string, number[]>();
  const remark = (text: string, i: number): void => {
    const rows = remarks.get(text) ?? [];
    remarks.set(text, rows);
    rows.push(table.rowNumbers[i]);
  };

  // A valve's log says "on" and "off" a million times.
  const words = new Map<Cell, number>();
  const numberIn = (cell: Cell, i: number): number => {
    const number = words.has(cell) ? undefined : readNumberText(cell);
    if (!number) {
      if (!words.has(cell)) words.set(cell, wordValue?.(String(cell)) ?? NaN);
      return words.get(cell) ?? NaN;
    }
    const twoWays = number.point !== number.comma && !Number.isNaN(number.point + number.comma);
    if (twoWays && !mark && String(cell).includes(',')) throw ambiguous(table, column, cell, i, number);
    let value = number[mark ?? 'point'];
    if (Number.isNaN(value)) {
      value = number[mark === 'comma' ? 'point' : 'comma'];
      remark('the decimal mark differs from the rest and was read as typed', i);
    } else if (twoWays && !choices.decimal && String(cell).includes(mark === 'comma' ? '.' : ',')) {
      remark(`the ${mark === 'comma' ? 'point' : 'comma'} was read as a thousands separator`, i);
    } else if (twoWays && !mark && table.sheet.separator === ';')
      remark('the point was read as a decimal point, not a thousands separator', i);
    if (!number.unit) return value;
    result.unit ??= number.unit;
    return value * unitFactor(number.unit, result.unit);
  };

  others.forEach((i) => {
    const cell = table.rows[i][column.index];
    if (isFormula(cell)) return;
    const value = numberIn(cell, i);
    const limit =
      Number.isNaN(value) && /^[<≤]/.test(String(cell)) ? numberIn(String(cell).slice(1).replace(/^=? */, ''), i) : NaN;
    const rule = choices.belowLimit ?? 'half';
    if (limit >= 0 && rule === 'bound') {
      result.values[i] = limit / 2;
      (result.limits ??= new Float64Array(values.length).fill(NaN))[i] = limit;
      remark(`${quoted(cell)} is fitted as a bound: the reading is known only to lie below it`, i);
    } else if (limit >= 0 && rule !== 'missing') {
      result.values[i] = rule === 'half' ? limit / 2 : 0;
      remark(`${quoted(cell)} was taken as ${rule === 'half' ? `half the limit, ${limit / 2}` : 'zero'}`, i);
    } else if (Number.isNaN(value) || LOGGER_BLANKS.has(value)) {
      remark(`${remarks.size < MOST_NOTES ? quoted(cell) : 'other text'} was ${MISSING}`, i);
    } else result.values[i] = value;
  });
  result.notes = [...remarks].map(([text, rows]) => `Column ${quoted(column.header)}, ${rowList(rows)}: ${text}.`);
  result.notes.unshift(...formulaNotes(table, column, others, result.values));
  return result;
}

/** NaN for a unit that cannot be converted, so that the cell is listed instead of misread. */
function unitFactor(from: string, to: string): number {
  if (from === '%' && to.includes('%')) return 1;
  const [a, b] = [secondsOf(from), secondsOf(to)];
  return a !== undefined && b !== undefined ? a / b : (conversionFactor(from, to) ?? NaN);
}

function ambiguous(
  table: Table,
  column: Column,
  cell: Cell,
  i: number,
  number: Record<DecimalMark, number>,
): InputError {
  return new InputError(
    `${table.place}, row ${table.rowNumbers[i]}, column ${quoted(column.header)}: ${quoted(cell)} may mean ${number.comma} or ${number.point}. ` +
      'Say which decimal mark the file uses (--decimal comma or --decimal point).',
  );
}
