import { figures } from '../text/numbers';
import { counted } from '../text/words';
import { table, type Table } from './document';

const MOST_LISTED = 120;
/** Of a longer record, enough rows to check the import by; the figures show the rest. */
const SELECTION = 48;

/** The data as they were fitted, thinned if there are more than a report should hold. */
export function dataTable(
  title: string,
  headers: readonly string[],
  rows: readonly (readonly (number | undefined)[])[],
  rowCount = rows.length,
): Table {
  const stride = rows.length > MOST_LISTED ? Math.ceil(rows.length / SELECTION) : 1;
  const cells = rows
    .filter((_, i) => i % stride === 0)
    .map((row) => row.map((value) => (value === undefined ? '' : figures(value, 6))));
  const note =
    cells.length < rowCount
      ? `A selection from ${counted(rowCount, 'row')}. The file named above, checked by its hash, holds them all.`
      : undefined;
  const numeric = headers.map((header) => `#${header}`);
  return table(title, numeric, cells, { note });
}

export function isDataTable({ columns }: Table): boolean {
  return columns.every(({ numeric }) => numeric);
}

const MOST_ABREAST = 9;
const FEWEST_TO_FOLD = 12;

/** A long, narrow table of numbers set in several runs side by side, to be read down each in turn. */
export function folded(own: Table): Table {
  const { columns, rows } = own;
  const runs = Math.min(Math.floor(MOST_ABREAST / columns.length), Math.ceil(rows.length / (FEWEST_TO_FOLD / 2)));
  if (runs < 2 || rows.length < FEWEST_TO_FOLD || own.highlight !== undefined || !isDataTable(own)) return own;
  const length = Math.ceil(rows.length / runs);
  const starts = Array.from({ length: runs }, (_, run) => run * length);
  return {
    ...own,
    columns: starts.flatMap((start) => columns.map((column, c) => ({ ...column, startsRun: start > 0 && c === 0 }))),
    rows: rows.slice(0, length).map((_, r) => starts.flatMap((start) => rows[start + r] ?? columns.map(() => ''))),
  };
}
