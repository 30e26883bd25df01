import { InputError } from '../../input/input-error';
import { listSome, quoted } from '../../text/words';
import type { Meaning } from '../columns/column-names';
import type { DecimalMark } from '../columns/number-text';
import type { ColumnMark } from '../choices';
import type { Block, Cell, Place, Sheet } from '../formats/sheet';
import { wordsOf } from '../words';

export interface Column {
  /** Counted from 0. */
  index: number;
  /** The header as typed, or "Column 3" where there is none. */
  header: string;
  name: string;
  unit?: string;
  /** A label from the header's other row, such as "Reactor A". */
  group?: string;
  meaning?: Meaning;
  /** What its unit shows it to be, such as "a voltage", if that rules out what its name suggests. */
  ruledOut?: { kind: Meaning['kind']; as: string };
  /** Its header names only a vessel, and the quantity stands above the table. */
  isNamedAbove?: boolean;
  /** What the user has said of it. */
  told?: ColumnMark;
  /** Why it is taken for what it is, where its name does not say. */
  evidence?: string;
  /** The column that it was drawn from, where one column holds several quantities. */
  drawnFrom?: number;
  content: 'numbers' | 'stamps' | 'words' | 'empty';
  /** Hidden in the workbook, so it gets a role only when the user names it. */
  hidden?: boolean;
}

/** Tables are remembered and shared between analyses, so nothing may change one. */
export interface Table {
  /** The file, and the sheet if it has several: how messages name the place. */
  place: string;
  sheet: Sheet;
  /** Counted from 1; 0 without a header. */
  headerRow: number;
  /** The rows that head the sheet's other tables, counted from 1. */
  otherHeaderRows?: number[];
  columns: Column[];
  rows: Cell[][];
  /** The row of the file that each data row came from, counted from 1. */
  rowNumbers: number[];
  /** The data rows that were left out for being hidden, counted from 1. */
  hiddenRows?: number[];
  /** Set when the file has one test a row, and this table was made from it with one sample a row. */
  unfolded?: Unfolded;
  /** The file has a row for each quantity. `sheet` is then a copy of the table, with those rows as its columns. */
  turnedFrom?: Sheet;
  /** Blocks beside the readings that are no part of the table, such as the lab's own calculation. */
  asides: Block[];
  decimalMark?: DecimalMark;
  notes: string[];
}

interface Unfolded {
  original: Table;
  /** For each column that stands for several of the original: their indices, one for each sample of a test. */
  sources: ReadonlyMap<number, readonly number[]>;
}

/** The index of the file's column that a cell came from. */
export function sourceColumn({ unfolded }: Table, column: Column, row: number): number {
  const sources = unfolded?.sources.get(column.index);
  return sources ? sources[row % sources.length] : (column.drawnFrom ?? column.index);
}

/** Where a cell of the table stands in the file. */
export function placeInFile({ turnedFrom }: Table, { row, column }: Place): Place {
  return turnedFrom ? { row: column, column: row } : { row, column };
}

/** Columns of one name are told apart by the heading above them. */
export function fullHeader({ header, group }: Column, { columns }: Pick<Table, 'columns'>): string {
  return group && columns.filter((own) => own.header === header).length > 1 ? `${group}: ${header}` : header;
}

/** The same for columns whose headers differ only in a vessel's number or letter. */
export function stemOf({ name, unit }: Column): string {
  return `${wordsOf(name).replace(/\b(\w?\d+|\w)\b/g, '')} ${unit}`;
}

/** Finds a column by "#3", by its header, by its name without the unit, or by its number. */
export function columnByReference(table: Table, reference: string): Column {
  // Of two columns with one name, the one that the user can see is meant.
  const columns = table.columns.toSorted((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false));
  const same = (text: string): boolean => text.toLowerCase() === reference.normalize('NFC').trim().toLowerCase();
  const found =
    columns.find(({ index }) => reference === `#${index + 1}`) ??
    columns.find(({ header }) => header === reference) ??
    columns.find(({ name }) => name === reference) ??
    columns.find(({ header, name }) => same(header) || same(name)) ??
    columns.find(({ group, name, header }) => group && [group, `${group} ${name}`, `${group} ${header}`].some(same)) ??
    columns.find(({ index }) => reference === String(index + 1));
  if (!found)
    throw new InputError(`${table.place} has no column ${quoted(reference)}. Its columns are ${columnList(columns)}.`);
  return found;
}

export function columnList(columns: readonly Column[]): string {
  return listSome(
    columns.map(({ header }) => quoted(header)),
    25,
  );
}

/** A constant is a setting, and no reading. */
export function varies({ rows }: Table, { index }: Column): boolean {
  const first = rows.find((row) => (row[index] ?? '') !== '')?.[index];
  return rows.some((row) => row[index] !== first && (row[index] ?? '') !== '');
}

/** Nothing but 0 and 1, and no unit: a pump or a valve. */
export function isState({ rows }: Table, { index, unit = '' }: Column): boolean {
  return (
    !/[\p{L}%]/u.test(unit.replace(/on|off/gi, '')) &&
    rows.every((row) => /^([01]([.,]0*)?)?$/.test(String(row[index] ?? '')))
  );
}
