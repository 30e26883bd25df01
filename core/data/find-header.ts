import { lowestBy } from '../numerics/vectors';
import { COMMENT_MARK, isComment, isValue, isWords } from './cell-kind';
import { meaningOf, splitUnit } from './column-names';
import type { Cell } from './sheet';
import { looksLikeUnit } from './units';

/** Row indices; `names` is missing when the table has no header. */
export interface Header {
  names?: number;
  units?: number;
  groups?: number;
  firstData: number;
}

const SEARCHED_ROWS = 1500;
const MOST = 0.6;

export function headerText(cell: Cell | undefined): string {
  return String(cell ?? '').replace(COMMENT_MARK, '');
}

export function bareUnit(cell: Cell | undefined): string {
  return headerText(cell)
    .replace(/^[([](.*)[)\]]$/, '$1')
    .trim();
}

/** Finds the header among titles and instrument preambles. Undefined if the sheet holds no table of values. */
export function findHeader(rows: readonly Cell[][], chosenRow?: number): Header | undefined {
  const head = rows.slice(0, SEARCHED_ROWS);
  const columns = valueColumns(head);
  if (columns.length === 0) return undefined;
  const share = (row: Cell[], test: (cell: Cell | undefined) => boolean): number =>
    columns.filter((c) => test(row[c])).length / columns.length;
  const isData = (row: Cell[]): boolean =>
    !isComment(row) && isValue(row[columns[0]]) && share(row, isValue) * columns.length >= Math.min(2, columns.length);
  const recognised = (row: Cell[]): number =>
    row.filter((cell) => isWords(cell) && !isUnitCell(cell) && meaningOf(splitUnit(headerText(cell)).name)).length;
  const isNames = (row: Cell[]): boolean => {
    if (share(row, isValue) === 0)
      return share(row, isWords) >= MOST || (share(row, isWords) >= 0.5 && recognised(row) > 0);
    // Tests side by side may be headed by their doses.
    return (
      isWords(row[columns[0]]) &&
      /^(time|t|zeit)$/i.test(splitUnit(headerText(row[columns[0]])).name) &&
      share(row, isValue) > 0.6
    );
  };

  const firstData = startOfData(head, isData, isNames);
  if (chosenRow === 0) return { firstData };
  const above = head
    .slice(0, firstData)
    .flatMap((row, i) => (isNames(row) ? [i] : []))
    .slice(-4);
  const candidates = above.filter((i) => !isUnitRow(head[i]) || i === above[0]);
  if (chosenRow === undefined && candidates.length === 0) return { firstData };
  const names =
    chosenRow === undefined
      ? lowestBy(candidates.toReversed(), (i) => -recognised(head[i]) * share(head[i], isWords) ** 2)
      : chosenRow - 1;

  const units = [names + 1, names + 2].find((i) => (i < firstData || chosenRow) && rows[i] && isUnitRow(rows[i]));
  const over = rows[names - 1] ?? [];
  const groups = over.filter((cell) => cell !== '').length >= 2 && !isComment(over) ? names - 1 : undefined;
  return { names, units, groups, firstData: (units ?? names) + 1 };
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
    const namesTime = rows
      .slice(Math.max(0, start - 2), start)
      .some((row) => isNames(row) && row.some((cell) => meaningOf(splitUnit(headerText(cell)).name)?.kind === 'time'));
    return length >= (headed ? 3 : 6) || namesTime;
  };
  return (runs.find(isTable) ?? runs.at(-1))?.start ?? rows.findIndex((row) => row.some(isValue));
}

function isUnitCell(cell: Cell): boolean {
  return cell !== 'S' && (looksLikeUnit(bareUnit(cell)) || /^[([].*[)\]]$/.test(String(cell)));
}

function isUnitRow(row: readonly Cell[]): boolean {
  const filled = row.filter((cell) => cell !== '');
  const namesSomething = filled.some((cell) => !isUnitCell(cell) && /^[SPX]$|\(/.test(String(cell)));
  return (
    !filled.some(isValue) &&
    !namesSomething &&
    filled.length > 0 &&
    filled.filter(isUnitCell).length >= filled.length / 2
  );
}
