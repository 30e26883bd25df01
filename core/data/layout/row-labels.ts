import { resultCache } from '../result-cache';
import type { Column, Table } from './table';

/** A column read as labels. */
interface Labels {
  texts: string[];
  /** For each data row, an index into `texts`. */
  codes: Int32Array;
}

const labelColumns = resultCache<Column, Labels | undefined>(2);

/** A blank continues the label above, as merged cells do, even from a hidden row. Undefined if there are too many. */
export function labelsOf(table: Table, column: Column, most: number): Labels | undefined {
  return labelColumns(column, String(most), () => {
    const { rows, rowNumbers, hiddenRows = [], sheet } = table;
    const known = new Map<string, number>();
    const codes = new Int32Array(rows.length);
    let label = '';
    let nextHidden = 0;
    for (let i = 0; i < rows.length; i++) {
      for (; hiddenRows[nextHidden] < rowNumbers[i]; nextHidden++)
        label = String(sheet.rows[hiddenRows[nextHidden] - 1][column.index] ?? '') || label;
      label = String(rows[i][column.index] ?? '') || label;
      if (!known.has(label)) known.set(label, known.size);
      if (known.size > most) return undefined;
      codes[i] = known.get(label) ?? 0;
    }
    return { texts: [...known.keys()], codes };
  });
}

/** Rows parted by their labels, in the order in which those first appear. */
export function partedBy({ codes }: Pick<Labels, 'codes'>, rows: readonly number[]): number[][] {
  const parts = new Map<number, number[]>();
  for (const i of rows) {
    const part = parts.get(codes[i]);
    if (part) part.push(i);
    else parts.set(codes[i], [i]);
  }
  return [...parts.values()];
}
