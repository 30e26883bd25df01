/**
 * An empty cell is the empty string. Dates and times from a workbook arrive as ISO text,
 * and a formula that has no stored value as its text, such as "=B2*5".
 */
export type Cell = string | number;

/** Counted from 0, and with both ends included. */
export interface Block {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A file's cells before anything has been made of them. */
export interface Sheet {
  /** Empty for a text file. */
  name: string;
  rows: Cell[][];
  /** The field separator of a text file; a single space stands for any run of blanks. */
  separator?: string;
  hidden?: boolean;
  /** The workbook was saved with this sheet showing. */
  active?: boolean;
  /** Counted from 0, like the next. */
  hiddenRows?: ReadonlySet<number>;
  hiddenColumns?: ReadonlySet<number>;
  /** The first cell of each holds the value. */
  merges?: readonly Block[];
  /** What the reader could not find out. */
  notes?: readonly string[];
}

/** "C" for the column with index 2, as a spreadsheet names it. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** A cell's place, counted from 0. */
export interface Place {
  row: number;
  column: number;
}

export function addressOf({ row, column }: Place): string {
  return `${columnLetters(column)}${row + 1}`;
}

/** Reads "B7", "Info!B3" or "'Week 45'!$B$3". */
export function placeAt(reference: string): (Place & { sheet?: string }) | undefined {
  const [, sheet, letters, row] = /^(?:'?(.+?)'?!)?\$?([A-Z]{1,3})\$?([1-9]\d*)$/i.exec(reference.trim()) ?? [];
  if (!letters) return undefined;
  const number = [...letters.toUpperCase()].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
  return { sheet, row: Number(row) - 1, column: number - 1 };
}

export function isWithin({ top, left, bottom, right }: Block, row: number, column: number): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

/** The rows with some cells emptied. Those that lose nothing are not copied. */
export function blanked(rows: readonly Cell[][], blocks: readonly Block[]): Cell[][] {
  return rows.map((cells, row) =>
    blocks.some(({ top, bottom, left }) => row >= top && row <= bottom && left < cells.length)
      ? cells.map((cell, column) => (blocks.some((block) => isWithin(block, row, column)) ? '' : cell))
      : cells,
  );
}

/** At most so many items, evenly spaced from the first. */
export function evenSample<T>(items: readonly T[], most: number): T[] {
  const stride = Math.max(1, Math.ceil(items.length / most));
  return Array.from({ length: Math.ceil(items.length / stride) }, (_, i) => items[i * stride]);
}
