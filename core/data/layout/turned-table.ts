import { looksLikeUnit } from '../../units/unit';
import { isAncillary, splitUnit } from '../columns/column-names';
import type { Block, Cell, Sheet } from '../formats/sheet';
import { hasValues, isValue, isWords } from './cell-kind';
import { headerText, isUnitCell, namesTime } from './find-header';
import { quantityIn } from './tests-in-rows';
import { FEWEST_SAMPLES, timesAlong } from './times-in-header';

const SEARCHED_ROWS = 100;

/** A row that begins with its name, and perhaps its unit, and goes on in values. */
function labelOf(row: readonly Cell[] = []): Cell[] | undefined {
  const first = row.findIndex((cell) => isValue(cell));
  const label = row.slice(0, Math.max(first, 0));
  return label.some(isWords) && hasValues(row, FEWEST_SAMPLES) ? label : undefined;
}

function isQuantity(label: readonly Cell[]): boolean {
  const hasUnit = (cell: Cell): boolean => {
    const { name, unit = '' } = splitUnit(headerText(cell));
    return isUnitCell(cell) || (looksLikeUnit(unit) && !/\d$/.test(name.replace(/\p{L}\d$/u, '')));
  };
  return label.some((cell) => isWords(cell) && (quantityIn(cell) || hasUnit(cell) || isAncillary(String(cell))));
}

function namesSeveralQuantities(labels: readonly (Cell[] | undefined)[]): boolean {
  return new Set(labels.flatMap((label = []) => label.flatMap((cell) => quantityIn(cell) ?? []))).size > 1;
}

/**
 * A table whose times run along a row, with a row for each quantity, turned so that each has a column. Every cell
 * keeps its place but for the turn. Undefined for any other sheet, such as one whose rows are vessels.
 */
export function turnedSheet(sheet: Sheet): { turned: Sheet; beyond: Block[] } | undefined {
  const labels = sheet.rows.slice(0, SEARCHED_ROWS).map(labelOf);
  const isClock = (label: Cell[] | undefined, row: number): boolean =>
    label !== undefined &&
    // A label that runs down a column, such as D or H, names a vessel.
    ![row - 1, row + 1].some((other) => labels[other]?.join() === label.join()) &&
    (label.some((cell, column) => namesTime(cell) && !isValue(sheet.rows[row + 1]?.[column])) ||
      (timesAlong(sheet.rows[row], [], sheet.rows[row + 1] ?? [], false) !== undefined &&
        namesSeveralQuantities(labels.slice(row + 1, row + 3))));
  const clock = labels.findIndex(isClock);
  if (clock < 0) return undefined;
  let [top, bottom] = [clock, clock];
  while (labels[top - 1] && isClock(labels[top - 1], top - 1)) top--;
  while (labels[bottom + 1] || (labels[bottom + 2] && !isClock(labels[bottom + 2], bottom + 2))) bottom++;
  const readings = labels.slice(clock + 1, bottom + 1).filter((own) => own !== undefined);
  const isLog =
    sheet.rows.slice(bottom + 1, bottom + 2 * SEARCHED_ROWS).filter((row) => isValue(row[0])).length > bottom;
  if (isLog || !readings.some(isQuantity)) return undefined;

  const widest = Math.max(...sheet.rows.slice(top, bottom + 1).map(({ length }) => length));
  // Under words that follow the last time stand each row's facts or results.
  const width = sheet.rows[clock].findLastIndex((cell) => isValue(cell)) + 1;
  const beyond = sheet.rows[clock].slice(width).some(isWords) ? [{ top, bottom, left: width, right: widest - 1 }] : [];
  const rows = Array.from({ length: beyond.length > 0 ? width : widest }, (_, column) =>
    Array.from({ length: bottom + 1 }, (_, row) => (row < top ? '' : (sheet.rows[row][column] ?? ''))),
  );
  const note = `The times run along row ${clock + 1}, so the table was turned. Where a message names one of its rows, that counts the columns of the sheet, with A as 1.`;
  const { name, active, hiddenRows, hiddenColumns, notes = [] } = sheet;
  return {
    turned: { name, active, rows, hiddenRows: hiddenColumns, hiddenColumns: hiddenRows, notes: [...notes, note] },
    beyond,
  };
}
