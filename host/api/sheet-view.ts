import type { ColumnMark } from '../../core/data/choices';
import type { Block } from '../../core/data/formats/sheet';
import type { Quantity } from '../../core/data/quantities';
import type { Doubt } from '../../core/data/question';
import type { VesselRow } from '../../core/project/vessel-table';
import type { CompoundId } from '../../core/units/notation';

/** A column of the table as it was understood. */
export interface ColumnView extends Pick<ColumnMark, 'header' | 'nth'> {
  /** The sheet's columns that it stands in, counted from 0; its rows, if the table is turned. */
  lines: number[];
  quantity?: Quantity;
  unit?: string;
  weighedAs?: CompoundId;
  /** What it could have been weighed as. */
  compounds: CompoundId[];
  vessel?: string;
  /** The analysis reads it. */
  isUsed: boolean;
  holdsClockTimes: boolean;
}

/** The map of a sheet, for drawing on it. */
export interface MapView {
  isTurned: boolean;
  /** The row of the header, and the stretches of rows with readings, counted from 0; columns, if the table is turned. */
  header: number;
  stretches: [first: number, last: number][];
  columns: ColumnView[];
  asides: Block[];
  /** `key` is the name under which what the user says of it is kept. */
  vessels: (VesselRow & { key: string; isUsed: boolean; testName: string })[];
  doubts: Doubt[];
}

/** Some rows of a sheet, as text. */
export interface SheetRows {
  sheet: string;
  from: number;
  rows: string[][];
  rowCount: number;
  columnCount: number;
  hiddenRows: number[];
  hiddenColumns: number[];
}
