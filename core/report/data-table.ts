import { table, type Table } from './document';
import { counted, figures } from './format';

const MOST_LISTED = 120;

/** The data as they were fitted, thinned if there are more than a report should hold. */
export function dataTable(
  title: string,
  headers: readonly string[],
  rows: readonly (readonly (number | undefined)[])[],
  rowCount = rows.length,
): Table {
  const stride = Math.ceil(rows.length / MOST_LISTED);
  const cells = rows
    .filter((_, i) => i % stride === 0)
    .map((row) => row.map((value) => (value === undefined ? '' : figures(value, 6))));
  const note =
    cells.length < rowCount
      ? `A selection from ${counted(rowCount, 'row')}. The file named above, checked by its hash, holds them all.`
      : undefined;
  return table(
    title,
    headers.map((header) => `#${header}`),
    cells,
    { note },
  );
}
