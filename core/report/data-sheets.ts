import type { Quantity } from '../inference/quantity';

export type SheetCell = string | number | null;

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
