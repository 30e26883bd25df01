/** An empty cell is the empty string. Dates and times from a workbook arrive as ISO text. */
export type Cell = string | number;

/** A file's cells before anything has been made of them. */
export interface Sheet {
  /** Empty for a text file. */
  name: string;
  rows: Cell[][];
  /** The field separator of a text file; a single space stands for any run of blanks. */
  separator?: string;
}

/** Names up to a few items and counts the rest. */
export function listSome(items: readonly (string | number)[], most = 6): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

export function rowList(rows: readonly number[]): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${listSome(rows)}`;
}

export function quoted(cell: Cell): string {
  const text = String(cell).replace(/\s+/g, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}
