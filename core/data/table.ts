import { InputError } from '../input/input-error';
import { isComment, isValue } from './cell-kind';
import { meaningOf, splitUnit, type Meaning } from './column-names';
import { bareUnit, findHeader, headerText, type Header } from './find-header';
import { requireExtent } from './limits';
import { isPlaceholder, provenDecimalMark, readNumberText, type DecimalMark } from './number-text';
import { listSome, quoted, rowList, type Cell, type Sheet } from './sheet';
import { readStamp } from './time-text';

export interface Column {
  /** Counted from 0. */
  index: number;
  /** The header as typed, or "Column 3" where there is none. */
  header: string;
  name: string;
  unit?: string;
  /** A label from the row above the names, such as "Reactor A". */
  group?: string;
  meaning?: Meaning;
  content: 'numbers' | 'stamps' | 'words' | 'empty';
}

export interface Table {
  /** The file, and the sheet if it has several: how messages name the place. */
  place: string;
  sheet: Sheet;
  /** Counted from 1; 0 without a header. */
  headerRow: number;
  columns: Column[];
  rows: Cell[][];
  /** The row of the file that each data row came from, counted from 1. */
  rowNumbers: number[];
  decimalMark?: DecimalMark;
  notes: string[];
}

const SUMMARY_LABEL =
  /^((grand )?totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|media|promedio|moyenne|std\.? ?dev\.?|stdev|sd|min(imum)?|max(imum)?|count)\b[.:]?$/i;
const SAMPLED_ROWS = 600;

export function tableOf(sheet: Sheet, place: string, chosenHeaderRow?: number): Table {
  if (chosenHeaderRow !== undefined && chosenHeaderRow > sheet.rows.length) {
    throw new InputError(
      `${place} has only ${sheet.rows.length} rows, so the header cannot be on row ${chosenHeaderRow}.`,
    );
  }
  const header = findHeader(sheet.rows, chosenHeaderRow);
  if (!header)
    throw new InputError(
      `${place} has no rows of numbers. A table needs at least two numeric columns, such as time and concentration.`,
    );
  const notes: string[] = [];
  const { rows, rowNumbers } = dataRows(sheet, header, notes);
  if (rows.length === 0) throw new InputError(`${place} has no rows of numbers below its header.`);
  const width = rows.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  requireExtent(place, rows.length, width);

  const stride = Math.ceil(rows.length / SAMPLED_ROWS);
  const sample = rows.filter((_, i) => i % stride === 0);
  const names = alignedNames(sheet, header, sample, place);
  const table: Table = {
    place,
    sheet,
    headerRow: (header.names ?? -1) + 1,
    columns: [],
    rows,
    rowNumbers,
    decimalMark: provenDecimalMark(sample.flat()),
    notes,
  };
  let group: string | undefined;
  for (let index = 0; index < Math.max(width, filledWidth(names)); index++) {
    const text = headerText(names[index]).replace(/\s+/g, ' ');
    const { name, unit: ownUnit } = splitUnit(text);
    const unit = ownUnit || (header.units === undefined ? '' : bareUnit(sheet.rows[header.units][index])) || undefined;
    group = (header.groups !== undefined && headerText(sheet.rows[header.groups][index])) || group;
    const fallback = `Column ${index + 1}`;
    const content = contentOf(sample.some((row) => row[index]) ? sample : rows, index);
    table.columns.push({
      index,
      header: text || fallback,
      name: name || fallback,
      unit,
      group,
      meaning: meaningOf(name, unit),
      content,
    });
  }
  checkRowWidths(table, header.names === undefined ? width : filledWidth(names));
  return table;
}

function filledWidth(row: readonly Cell[]): number {
  return row.findLastIndex((cell) => cell !== '') + 1;
}

function dataRows(sheet: Sheet, header: Header, notes: string[]): Pick<Table, 'rows' | 'rowNumbers'> {
  const rows: Cell[][] = [];
  const rowNumbers: number[] = [];
  const skipped: string[] = [];
  for (let i = header.firstData; i < sheet.rows.length; i++) {
    const row = sheet.rows[i];
    const first = row.find((cell) => cell !== '');
    if (first === undefined || first === '```') continue;
    if (isComment(row) || SUMMARY_LABEL.test(String(first)) || !row.some(isValue))
      skipped.push(`${i + 1} (${quoted(first)})`);
    else {
      rows.push(row);
      rowNumbers.push(i + 1);
    }
  }
  if (skipped.length > 0) notes.push(`Left out as remarks or summaries, not readings: row ${listSome(skipped)}.`);
  return { rows, rowNumbers };
}

/** A header one name short belongs to rows that start with a row number, or whose timestamp fell into two fields. */
function alignedNames(sheet: Sheet, header: Header, sample: readonly Cell[][], place: string): Cell[] {
  if (header.names === undefined) return [];
  const names = sheet.rows[header.names];
  const excess = Math.min(...sample.map((row) => filledWidth(row) - names.length));
  if (excess === 1 && sheet.separator) {
    const date = sample[0].findIndex(
      (cell, i) => readStamp(cell)?.seconds === null && readStamp(sample[0][i + 1] ?? '')?.date === '',
    );
    if (date >= 0) return names.toSpliced(date, 1, 'Date', 'Time');
    if (
      sample.length === 1 ||
      (sample[0][0] === '1' && sample.every((row) => Number.isInteger(Number(row[0])) && row[0] !== '0'))
    ) {
      if (sheet.separator !== ',' || sample.some((row) => row.join().includes('.'))) return ['', ...names];
    }
  }
  if (sheet.separator === ' ' && sample.every((row) => row.length !== names.length)) {
    throw new InputError(
      `${place}, row ${header.names + 1}: the header has ${names.length} names but the rows have ${sample[0].length} values. ` +
        'Spaces separate the columns here, so put names that contain a space in quotation marks.',
    );
  }
  return names;
}

function checkRowWidths(table: Table, width: number): void {
  const { rows, rowNumbers, sheet, place, notes } = table;
  const long = rowNumbers.filter((_, i) => rows[i].slice(width).some(isValue));
  if (
    sheet.separator === ',' &&
    long.length > rows.length / 2 &&
    !rows.some((row) => row.some((cell) => /\d\.\d/.test(String(cell))))
  ) {
    throw new InputError(
      `${place}, row ${long[0]}: there are more values than column names, so the comma seems to be both the separator and the decimal mark. ` +
        'Save the file with semicolons or tabs between the columns.',
    );
  }
  if (sheet.separator && long.length > 0) {
    notes.push(
      `There are more values than column names in ${rowList(long)}. The extra values are not used; check that the others are in the right columns.`,
    );
  }
  if (sheet.separator !== ' ') return;
  const isShort = (_: unknown, i: number): boolean => rows[i].length < width;
  const short = rowNumbers.filter(isShort);
  if (short.length === 0) return;
  notes.push(
    `Left out ${rowList(short)}: a value is missing, and with spaces between columns there is no telling which.`,
  );
  table.rows = rows.filter((row, i) => !isShort(row, i));
  table.rowNumbers = rowNumbers.filter((row, i) => !isShort(row, i));
}

function contentOf(rows: readonly Cell[][], index: number): Column['content'] {
  const cells = rows.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
  if (cells.length === 0) return 'empty';
  const numbers = cells.filter((cell) => readNumberText(cell)).length;
  const stamps = numbers === cells.length ? 0 : cells.filter((cell) => readStamp(cell)).length;
  if (Math.max(numbers, stamps) < 0.25 * cells.length) return 'words';
  return stamps > numbers ? 'stamps' : 'numbers';
}

/** Finds a column by "#3", by its header, by its name without the unit, or by its number. */
export function columnByReference({ columns, place }: Table, reference: string): Column {
  const same = (text: string): boolean => text.toLowerCase() === reference.normalize('NFC').trim().toLowerCase();
  const found =
    columns.find(({ index }) => reference === `#${index + 1}`) ??
    columns.find(({ header }) => header === reference) ??
    columns.find(({ name }) => name === reference) ??
    columns.find(({ header, name }) => same(header) || same(name)) ??
    columns.find(({ index }) => reference === String(index + 1));
  if (!found)
    throw new InputError(`${place} has no column ${quoted(reference)}. Its columns are ${columnList(columns)}.`);
  return found;
}

export function columnList(columns: readonly Column[]): string {
  return listSome(
    columns.map(({ header }) => quoted(header)),
    25,
  );
}
