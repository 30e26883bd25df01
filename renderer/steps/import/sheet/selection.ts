import { addressOf, type CellBlock, type CellPlace } from '../../../../host/api/presentation';

/** Cells of one sheet, from where the pointer or the keys began to where they are. */
export interface Selection {
  sheet: string;
  anchor: CellPlace;
  focus: CellPlace;
  whole?: 'columns' | 'rows';
}

export interface Extent {
  rowCount: number;
  columnCount: number;
}

const PAGE_ROWS = 15;

export function blockOf({ anchor, focus, whole }: Selection, { rowCount, columnCount }: Extent): CellBlock {
  return {
    top: whole === 'columns' ? 0 : Math.min(anchor.row, focus.row),
    bottom: whole === 'columns' ? rowCount - 1 : Math.max(anchor.row, focus.row),
    left: whole === 'rows' ? 0 : Math.min(anchor.column, focus.column),
    right: whole === 'rows' ? columnCount - 1 : Math.max(anchor.column, focus.column),
  };
}

export function countFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

export function sizeOf({ top, left, bottom, right }: CellBlock): number {
  return (bottom - top + 1) * (right - left + 1);
}

/** As "B7", or "Info!B3" on another sheet than that of the readings. */
export function referencesIn({ top, left, bottom, right }: CellBlock, sheet: string, readSheet: string): string[] {
  return countFrom(top, bottom).flatMap((row) =>
    countFrom(left, right).map((column) => (sheet === readSheet ? '' : `${sheet}!`) + addressOf({ row, column })),
  );
}

/** The selection after a key that a spreadsheet moves by. Undefined for any other key. */
export function movedBy(
  { key, shiftKey, ctrlKey, metaKey }: KeyboardEvent,
  selection: Selection,
  { rowCount, columnCount }: Extent,
): Selection | undefined {
  const isFar = ctrlKey || metaKey;
  if (key === ' ' && (isFar || shiftKey)) return { ...selection, whole: isFar ? 'columns' : 'rows' };
  const step = isFar ? Infinity : 1;
  const steps: Record<string, [down: number, across: number] | undefined> = {
    ArrowDown: [step, 0],
    ArrowUp: [-step, 0],
    ArrowRight: [0, step],
    ArrowLeft: [0, -step],
    PageDown: [PAGE_ROWS, 0],
    PageUp: [-PAGE_ROWS, 0],
    Home: [isFar ? -Infinity : 0, -Infinity],
    End: [isFar ? Infinity : 0, Infinity],
  };
  const [down, across] = steps[key] ?? [];
  if (down === undefined || across === undefined) return undefined;
  const within = (value: number, count: number): number => Math.max(Math.min(value, count - 1), 0);
  const focus = {
    row: within(selection.focus.row + down, rowCount),
    column: within(selection.focus.column + across, columnCount),
  };
  return shiftKey ? { ...selection, focus } : { sheet: selection.sheet, anchor: focus, focus };
}
