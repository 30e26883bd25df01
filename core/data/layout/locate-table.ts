import { headerMeaning, meaningOf, splitUnit } from '../columns/column-names';
import { readNumberText } from '../columns/number-text';
import type { Cell } from '../formats/sheet';
import { hasValues, isComment, isValue, isWords } from './cell-kind';
import { findHeader, hasNumbersForNames, headerText, isUnitRow, namesTime, type Header } from './find-header';
import { says, wordsOf } from '../words';

export interface Located {
  header: Header;
  /** The index of the row after the table's last. */
  end: number;
  /** The rows that head the other tables, counted from 1. */
  otherHeaderRows: number[];
}

/** A stretch of rows with one table in it. The titles between two tables belong to both. */
interface Stretch {
  from: number;
  to: number;
  valueRows: number;
}

const FEWEST_ROWS = 3;
/** A table with this many times the rows of an earlier one is the log, and the earlier one its preamble. */
const FAR_LONGER = 5;
const MOST_TABLES = 30;
const HEADER_DEPTH = 3;

/** Of the tables that stand one below another in a sheet, the one under the chosen row or else the likeliest. */
export function locateTable(rows: readonly Cell[][], chosenRow?: number): Located | undefined {
  const whole = { from: 0, to: rows.length, valueRows: 0 };
  const stretches = chosenRow === 0 ? [whole] : stretchesOf(rows);
  const tables = (stretches.length > 1 ? stretches.slice(0, MOST_TABLES) : []).flatMap((stretch) => {
    const header = findHeader(rows, stretch.from, stretch.to);
    return header ? [{ stretch, header, rank: rankOf(rows, stretch, header) }] : [];
  });
  const best = tables.reduce<(typeof tables)[number] | undefined>((leader, table) => {
    if (!leader || table.rank !== leader.rank) return leader && leader.rank > table.rank ? leader : table;
    return table.stretch.valueRows > FAR_LONGER * leader.stretch.valueRows ? table : leader;
  }, undefined);
  const stretch = (chosenRow ? stretches.findLast(({ from }) => from < chosenRow) : best?.stretch) ?? whole;
  const header = findHeader(rows, stretch.from, stretch.to, chosenRow);
  const otherHeaderRows = tables.flatMap(({ stretch: own, header: { names } }) =>
    own !== stretch && names !== undefined && (own.valueRows >= FEWEST_ROWS || own.from > stretch.from)
      ? [names + 1]
      : [],
  );
  return header && { header, end: stretch.to, otherHeaderRows };
}

/** A table of readings names a time or a rate and something else, and is not titled a calibration. */
function rankOf(rows: readonly Cell[][], { from, valueRows }: Stretch, { names, groups, firstData }: Header): number {
  const isLong = valueRows >= FEWEST_ROWS;
  if (names === undefined) return valueRows >= 2 * FEWEST_ROWS ? 3 : 0;
  const data = rows.slice(firstData, firstData + FEWEST_ROWS);
  const heads = rows[names].filter((cell, column) => cell !== '' && data.some((row) => isValue(row[column])));
  const hasAxis = [...heads, ...(groups === undefined ? [] : rows[groups])].some(namesAxis) && new Set(heads).size > 1;
  if (!isLong) return hasAxis ? 1 : 0;
  const titles = rows
    .slice(Math.max(from, names - 2), names)
    .filter((row) => row.filter((cell) => cell !== '').length === 1);
  const mentions = (cells: readonly Cell[]): boolean => says(cells.join(' '), 'calibration');
  if (mentions(titles.flat())) return hasAxis ? 3.5 : 2;
  return hasAxis ? 4 : mentions(heads) ? 2 : 3;
}

/** "Time (min)", "Date & time" or "Rate", but not a remark such as "time reset". */
function namesAxis(cell: Cell): boolean {
  const text = headerText(cell);
  const meaning = isWords(cell) ? headerMeaning(text) : undefined;
  if (!meaning) return namesTime(cell);
  if (!['time', 'rate', 'OUR'].includes(meaning.kind)) return false;
  return splitUnit(text).unit !== undefined || meaning.rest.every((word) => meaningOf(word)?.kind === meaning.kind);
}

function stretchesOf(rows: readonly Cell[][]): Stretch[] {
  const stretches: Stretch[] = [{ from: 0, to: rows.length, valueRows: 0 }];
  let [current] = stretches;
  let headings = new Set<string>();
  let lastValues = -1;
  for (let i = 0; i < rows.length; i++) {
    if (!hasValues(rows[i], 2) || isComment(rows[i]) || (lastValues < i - 1 && isNumberedHeading(rows, i))) continue;
    if (lastValues < i - 1) {
      const gap = wordRows(rows, lastValues + 1, i);
      const texts = gap.map((at) => layoutOf(rows[at]));
      // A header that is only repeated, as after a page break, begins no new table.
      const isUnits = lastValues === i - 2 && current.valueRows === 1 && isUnitRow(rows[i - 1]);
      const isNew = lastValues >= 0 && gap.length > 0 && !isUnits && !texts.some((text) => headings.has(text));
      const begins = isNew && headsAnotherTable(rows, gap, lastValues, i);
      if (begins) {
        current.to = gap[0];
        stretches.push((current = { from: lastValues + 1, to: rows.length, valueRows: 0 }));
        headings = new Set();
      }
      if (current.valueRows < FEWEST_ROWS) for (const text of texts) headings.add(text);
    }
    current.valueRows++;
    lastValues = i;
  }
  return stretches;
}

/** The same for two headers that differ only in the vessel that they name. */
function layoutOf(row: readonly Cell[]): string {
  const cells = row.some(namesAxis)
    ? row.map((cell) => {
        const { name, unit = '' } = splitUnit(headerText(cell));
        return `${meaningOf(name, unit)?.kind ?? name.replace(/\b(\p{L}?\d+|\p{L})\b/gu, '')} ${unit}`;
      })
    : row;
  return wordsOf(cells.join(' '));
}

function isNumberedHeading(rows: readonly Cell[][], i: number): boolean {
  const first = rows[i].findIndex((cell) => cell !== '');
  return namesTime(rows[i][first]) && hasNumbersForNames(rows[i], first) && isValue(rows[i + 1]?.[first]);
}

/** The last few rows of a gap that could be a header. */
function wordRows(rows: readonly Cell[][], from: number, to: number): number[] {
  const found: number[] = [];
  for (let i = to - 1; i >= Math.max(from, to - 2 * HEADER_DEPTH) && found.length < HEADER_DEPTH; i--) {
    const isWordy = !hasValues(rows[i]) && rows[i].filter((cell) => isWords(cell)).length >= 2;
    if (isWordy || isNumberedHeading(rows, i)) found.unshift(i);
  }
  return found;
}

/** Remarks stand between readings too. A header covers the values below it, and names an axis or stands apart. */
function headsAnotherTable(rows: readonly Cell[][], gap: readonly number[], before: number, after: number): boolean {
  const columns = rows[after].flatMap((cell, column) => (isValue(cell) ? [column] : []));
  const covered = columns.filter((column) => gap.some((i) => (rows[i][column] ?? '') !== ''));
  if (covered.length < 0.75 * columns.length) return false;
  if (gap.some((i) => columns.some((column) => namesAxis(rows[i][column] ?? '')))) return true;
  const standsApart = rows.slice(before + 1, gap[0]).some((row) => !hasValues(row));
  return standsApart && !continues(rows[before], rows[after], columns[0]);
}

function continues(before: readonly Cell[], after: readonly Cell[], column: number): boolean {
  const [last, next] = [before, after].map((row) => readNumberText(row[column] ?? ''));
  if (!last || !next) return !last && !next && isValue(before[column]);
  return next.point >= last.point || next.comma >= last.comma;
}
