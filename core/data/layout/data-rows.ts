import { InputError } from '../../input/input-error';
import { listSome, quoted, rowList } from '../../text/words';
import type { Cell, Sheet } from '../formats/sheet';
import { readStamp } from '../time/time-text';
import { hasValues, isComment, isValue, isWords } from './cell-kind';
import { namesTime, type Header } from './find-header';
import type { Table } from './table';
import { looksLikeUnit } from '../../units/unit';
import { isDerived, splitUnit } from '../columns/column-names';
import { says, saysOnly } from '../words';

export function filledWidth(row: readonly Cell[]): number {
  let width = row.length;
  while (width > 0 && row[width - 1] === '') width--;
  return width;
}

/** A mean, a slope or a fact that the lab has put under its readings. `last` is the row of readings that it stands apart from. */
function isWorking(row: readonly Cell[], firstColumn: number, lacksTime: boolean, last?: readonly Cell[]): boolean {
  const label = row.find((cell) => cell !== '');
  if (typeof label !== 'string' || /^[\d-]/.test(label) || !isWords(label)) return false;
  if (saysOnly(label, 'summary', 'average')) return true;
  if (isWords(row[firstColumn])) return (lacksTime || last !== undefined) && !says(label, 'control');
  const count = (cells: readonly Cell[]): number => cells.filter((cell) => isValue(cell)).length;
  const isLabelled = isDerived(label) || label.endsWith(':') || looksLikeUnit(splitUnit(label).unit ?? '');
  return last !== undefined && isLabelled && count(row) < count(last);
}

/** The rows of readings between two rows of a sheet, and notes on the others. */
export function dataRows(
  sheet: Sheet,
  { names, groups, firstData, firstColumn }: Header,
  to: number,
  hidden: ReadonlySet<number> | undefined,
): Required<Pick<Table, 'rows' | 'rowNumbers' | 'hiddenRows' | 'notes'>> {
  const rows: Cell[][] = [];
  const rowNumbers: number[] = [];
  const hiddenRows: number[] = [];
  const skipped: string[] = [];
  const notes: string[] = [];
  const isTimed = names !== undefined && namesTime(sheet.rows[names][firstColumn]);
  const clock = [names, groups]
    .flatMap((own) => (own === undefined ? [] : sheet.rows[own].flatMap((cell, i) => (namesTime(cell) ? [i] : []))))
    .at(0);
  let skippedBefore = 0;
  for (let i = firstData; i < to; i++) {
    const row = sheet.rows[i];
    const first = row.find((cell) => cell !== '');
    if (first === undefined || first === '```') continue;
    const isApart = rows.length > 0 && rowNumbers[rows.length - 1] < i;
    // What stands between two tables, down to the second one's header, is its title and its facts.
    if (isTimed && namesTime(row[firstColumn]) && !hasValues(row) && filledWidth(row) > firstColumn + 1)
      skipped.length = skippedBefore;
    else if (
      isComment(row) ||
      !hasValues(row) ||
      isWorking(row, firstColumn, clock !== undefined && !isValue(row[clock]), isApart ? rows.at(-1) : undefined)
    )
      skipped.push(`${i + 1} (${quoted(first)})`);
    else if (hidden?.has(i)) hiddenRows.push(i + 1);
    else {
      rows.push(row);
      rowNumbers.push(i + 1);
      skippedBefore = skipped.length;
    }
  }
  if (skipped.length > 0) notes.push(`Left out as remarks or summaries, not readings: row ${listSome(skipped)}.`);
  if (hiddenRows.length > 0)
    notes.push(
      `Left out ${rowList(hiddenRows)}, hidden in the workbook. Hidden rows can be brought back (--include-hidden rows).`,
    );
  return { rows, rowNumbers, hiddenRows, notes };
}

/**
 * A time or label merged down several rows holds for each of them. A reading does not, for it would count
 * several times; in a table without time only the last column, the response, is taken for one.
 */
export function fillMergedCells({ sheet, columns, rows, rowNumbers }: Table): void {
  const tall = sheet.merges?.filter(({ top, bottom }) => bottom > top) ?? [];
  if (tall.length === 0) return;
  const hasTime = columns.some(({ meaning }) => meaning?.kind === 'time');
  const positions = new Map(rowNumbers.map((number, i) => [number - 1, i]));
  for (const { top, bottom, left } of tall) {
    const kind = columns.at(left)?.meaning?.kind;
    const holdsForEach = hasTime ? kind === 'time' : kind !== 'rate' && kind !== 'OUR' && left < columns.length - 1;
    if (!holdsForEach || !hasValues(sheet.rows[top] ?? [])) continue;
    for (let row = top + 1; row <= Math.min(bottom, sheet.rows.length); row++) {
      const i = positions.get(row);
      if (i !== undefined)
        rows[i] = columns.map(({ index }) => (index === left ? sheet.rows[top] : rows[i])[index] ?? '');
    }
  }
}

/** A header one name short belongs to rows that start with a row number, or whose timestamp fell into two fields. */
export function alignedNames(sheet: Sheet, header: Header, sample: readonly Cell[][], place: string): Cell[] {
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

export function checkRowWidths(table: Table, width: number): void {
  const { rows, rowNumbers, sheet, place, notes } = table;
  const long = rowNumbers.filter((_, i) => rows[i].length > width && hasValues(rows[i].slice(width)));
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
