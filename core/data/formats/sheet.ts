/**
 * An empty cell is the empty string. Dates and times from a workbook arrive as ISO text,
 * and a formula that has no stored value as its text, such as "=B2*5".
 */
export type Cell = string | number;

/** A block of merged cells, counted from 0 and with both ends included. Its first cell holds the value. */
export interface Merge {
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
  merges?: readonly Merge[];
  /** What the reader could not find out. */
  notes?: readonly string[];
}

/** "C" for the column with index 2, as a spreadsheet names it. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** At most so many items, evenly spaced from the first. */
export function evenSample<T>(items: readonly T[], most: number): T[] {
  const stride = Math.max(1, Math.ceil(items.length / most));
  return Array.from({ length: Math.ceil(items.length / stride) }, (_, i) => items[i * stride]);
}
