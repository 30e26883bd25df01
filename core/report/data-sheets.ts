import type { Quantity } from '../inference/quantity';
import type { Values } from './figure';
import type { KeyResults } from './key-results';

export type SheetCell = string | number | null;

/** Only Rateshape writes formulas. Each is stored with its value, for programs that do not calculate. */
export type WorkbookCell = SheetCell | { formula: string; value: number };

/** Results at full precision, for spreadsheets. The first row is the header. */
export interface DataSheets {
  results: SheetCell[][];
  curves: SheetCell[][];
  /** The recommended rate law per day, for a simulator. */
  lookup?: SheetCell[][];
}

export const QUANTITY_HEADER = ['Value', 'Standard error', '95 % lower', '95 % upper', 'Determined'];

export function quantityCells({ value, standardError, interval, identifiable, fixed }: Quantity): SheetCell[] {
  return [
    value,
    standardError,
    interval?.[0] ?? null,
    interval?.[1] ?? null,
    fixed ? 'fixed' : identifiable ? 'yes' : 'NO',
  ];
}

export const LIMITS = ['95 % lower', '95 % upper'];

export function keyResultRows(keys: KeyResults): SheetCell[][] {
  return [
    ['Name', 'Result', 'Value', ...LIMITS, 'Unit', 'Why not determined'],
    ...Object.entries(keys).map(([name, { label, value, interval, unit, withheld = null }]) => [
      name,
      label,
      value,
      ...interval,
      unit,
      withheld,
    ]),
  ];
}

/** A row for each point of a curve, after the cells that name it. */
export function curveRows(
  names: readonly SheetCell[],
  x: readonly number[] = [],
  y: Values = [],
  { lower, upper }: { lower?: Values; upper?: Values } = {},
): SheetCell[][] {
  return x.map((at, i) => [...names, at, y[i] ?? null, lower?.[i] ?? null, upper?.[i] ?? null]);
}
