import { lowestBy } from '../../numerics/vectors';
import { concentrationKind, looksLikeUnit } from '../../units/unit';
import { isDerived, meaningOf, splitUnit } from '../columns/column-names';
import { readNumberText } from '../columns/number-text';
import type { Cell } from '../formats/sheet';
import { COMMENT_MARK, isComment, isValue, isWords } from './cell-kind';
import { inLatinUnit } from '../../units/spelling';
import { secondsOf } from '../../units/time';

/** Row indices; `names` is missing when the table has no header. */
export interface Header {
  names?: number;
  units?: number;
  /** The row above the names, if it may label them. */
  groups?: number;
  /** A row below the names that tells apart the columns under one name. */
  labels?: number;
  firstData: number;
  /** The first column of values. */
  firstColumn: number;
}

export const SEARCHED_ROWS = 1500;
/** In "R. Smith" the letter is no symbol. */
const INITIAL = /^\p{Lu}\. ?\p{Lu}\p{Ll}/u;
const MOST = 0.6;
/** Here the sign is a unit, and not the mark of a comment. */
const PER_CENT = /^% ?($|\/|(air|sat\w*|a\.?s|O2|DO|vol)\b)/i;

export function headerText(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  return PER_CENT.test(text) ? text : text.replace(COMMENT_MARK, '');
}

export function bareUnit(cell: Cell | undefined): string {
  return inLatinUnit(
    headerText(cell)
      .replace(/^[([（](.*)[)\]）]$/, '$1')
      .trim(),
  );
}

/**
 * Finds the header among titles and instrument preambles, between two rows of a sheet.
 * Undefined if they hold no table of values.
 */
export function findHeader(rows: readonly Cell[][], from: number, to: number, chosenRow?: number): Header | undefined {
  const head = rows.slice(from, Math.min(to, from + SEARCHED_ROWS));
  const columns = valueColumns(head);
  if (columns.length === 0) return undefined;
  const [firstColumn] = columns;
  const share = (row: Cell[], test: (cell: Cell | undefined) => boolean): number =>
    columns.filter((c) => test(row[c])).length / columns.length;
  const isData = (row: Cell[]): boolean =>
    !isComment(row) && isValue(row[firstColumn]) && share(row, isValue) * columns.length >= Math.min(2, columns.length);
  const isNames = (row: Cell[]): boolean => {
    if (share(row, isValue) > 0) return namesTime(row[firstColumn]) && hasNumbersForNames(row, firstColumn);
    const words = share(row, isWords);
    return (
      words >= MOST || (words >= 0.5 && recognised(row) > 0) || (namesTime(row[firstColumn]) && recognised(row) > 1)
    );
  };

  const start = startOfData(head, isData, isNames);
  const bare = { firstData: from + start, firstColumn };
  if (chosenRow === 0) return bare;
  const likeliest = (): number | undefined => {
    const above = head
      .slice(0, Math.max(start, 0))
      .flatMap((row, i) => (isNames(row) ? [i] : []))
      .slice(-4);
    const candidates = above.filter((i) => !isUnitRow(head[i]) || i === above[0]);
    if (candidates.length > 0)
      return from + lowestBy(candidates.toReversed(), (i) => -recognised(head[i]) * share(head[i], isWords) ** 2);
    const last = head[start - 1] ?? [];
    return isWords(last[firstColumn]) && hasNumbersForNames(last, firstColumn) && share(last, isValue) > 0.5
      ? from + start - 1
      : undefined;
  };
  const names = chosenRow === undefined ? likeliest() : chosenRow - 1;
  if (names === undefined) return bare;

  const below = [names + 1, names + 2].filter((i) => (i < bare.firstData || chosenRow) && rows[i]);
  const units = below.find((i) => isUnitRow(rows[i]));
  const labels = below.find(
    (i) => (i === names + 1 || units === names + 1) && i !== units && isLabelRow(rows[i], rows[names], columns),
  );
  const over = rows[names - 1] ?? [];
  const isTitle = over.filter((cell) => cell !== '').length < ((over[firstColumn] ?? '') === '' ? 1 : 2);
  const isFacts = over.some(isValue) && over.every((cell, i) => !isValue(cell) || isWords(over[i - 1]));
  const groups = isTitle || isFacts || isComment(over) ? undefined : names - 1;
  return { names, units, groups, labels, firstData: Math.max(names, units ?? 0, labels ?? 0) + 1, firstColumn };
}

function recognised(row: readonly Cell[]): number {
  const isKnown = ({ name, unit = '' }: ReturnType<typeof splitUnit>): boolean =>
    (meaningOf(name) !== undefined && !INITIAL.test(name)) ||
    secondsOf(unit) !== undefined ||
    (concentrationKind(unit) !== undefined && !/\d$/.test(name));
  return row.filter((cell) => isWords(cell) && !isUnitCell(cell) && isKnown(splitUnit(headerText(cell)))).length;
}

export function namesTime(cell: Cell | undefined): boolean {
  if (!isWords(cell)) return false;
  const { name, unit = '' } = splitUnit(headerText(cell));
  const meaning = meaningOf(name, unit);
  // A unit of time shows a clock in any language.
  return meaning ? meaning.kind === 'time' : secondsOf(unit) !== undefined && !/\d$/.test(name) && !isDerived(name);
}

/** Tests side by side may be headed by their numbers or doses. "Duration, 180" above a table is no such header. */
export function hasNumbersForNames(row: readonly Cell[], firstColumn: number): boolean {
  const others = row.slice(firstColumn + 1).filter((cell) => cell !== '');
  const values = others.filter((cell) => isValue(cell));
  return (
    values.length > 0 &&
    others.filter((cell) => !isUnitCell(cell)).length >= 2 &&
    values.every((cell) => readNumberText(cell))
  );
}

/** It has nothing to say of the first column, and fills the gaps that the names leave. */
function isLabelRow(row: readonly Cell[], names: readonly Cell[], [first, ...others]: readonly number[]): boolean {
  const text = (cells: readonly Cell[], column: number): string => headerText(cells[column]);
  const labelled = others.filter((column) => text(row, column) !== '');
  const sharesName = (column: number): boolean =>
    text(names, column) === '' || text(names, column) === text(names, column - 1);
  const isAside =
    text(row, first) === '' || isUnitCell(row[first]) || (text(names, first) === '' && !isValue(row[first]));
  const namesMore = recognised(row) > recognised(names.slice(first + 1));
  // Readings without a time are not labels.
  const isLabel = (column: number): boolean => isWords(row[column]) || /^\d{1,3}$/.test(text(row, column));
  return isAside && labelled.length >= 2 && (labelled.some(sharesName) || namesMore) && labelled.every(isLabel);
}

/** The columns that hold values in a good part of the rows that look like data. */
function valueColumns(rows: readonly Cell[][]): number[] {
  const counts: number[] = [];
  const candidates = rows.filter((row) => !isComment(row)).map((row) => row.map(isValue));
  const several = candidates.filter((flags) => flags.filter(Boolean).length >= 2);
  const dataRows = several.length > 0 ? several : candidates.filter((flags) => flags.includes(true));
  for (const flags of dataRows)
    flags.forEach((flag, column) => (counts[column] = (counts[column] ?? 0) + Number(flag)));
  return counts.flatMap((count, column) => (count >= 0.4 * dataRows.length ? [column] : []));
}

/** The first run of data rows of a fair length; a few numeric lines in a preamble do not count. */
function startOfData(
  rows: readonly Cell[][],
  isData: (row: Cell[]) => boolean,
  isNames: (row: Cell[]) => boolean,
): number {
  const runs: { start: number; length: number; headed: boolean }[] = [];
  let open = false;
  let headed = false;
  rows.forEach((row, i) => {
    if (isData(row)) {
      if (!open) runs.push({ start: i, length: 0, headed });
      runs[runs.length - 1].length++;
      open = true;
    } else if (isNames(row)) {
      open = false;
      headed = true;
    }
  });
  const isTable = ({ start, length, headed }: (typeof runs)[number]): boolean => {
    const isTimed = rows.slice(Math.max(0, start - 2), start).some((row) => isNames(row) && row.some(namesTime));
    return length >= (headed ? 3 : 6) || isTimed;
  };
  return (runs.find(isTable) ?? runs.at(-1))?.start ?? rows.findIndex((row) => row.some(isValue));
}

export function isUnitCell(cell: Cell): boolean {
  return cell !== 'S' && (looksLikeUnit(bareUnit(cell)) || /^[([].*[)\]]$/.test(String(cell)));
}

export function isUnitRow(row: readonly Cell[]): boolean {
  const filled = row.filter((cell) => cell !== '');
  const namesSomething = filled.some((cell) => !isUnitCell(cell) && /^[SPX]$|\(/.test(String(cell)));
  return (
    !filled.some(isValue) &&
    !namesSomething &&
    filled.length > 0 &&
    filled.filter(isUnitCell).length >= filled.length / 2
  );
}
