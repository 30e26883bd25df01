import { InputError } from '../../input/input-error';
import { listSome, quoted } from '../../text/words';
import { isFormula } from '../layout/cell-kind';
import { sourceColumn, type Column, type Table } from '../layout/table';
import { columnLetters } from './sheet';

const MOST_CELLS = 12;

/** Names the formulas without a value among a column's unread rows. Where they outnumber the readings, it refuses. */
export function formulaNotes(table: Table, column: Column, unread: readonly number[], values: Float64Array): string[] {
  const rows = unread.filter((i) => isFormula(table.rows[i][column.index]));
  if (rows.length === 0) return [];
  const cells = rows.map((i) => `${columnLetters(sourceColumn(table, column, i))}${table.rowNumbers[i]}`);
  const fault =
    rows.length === 1
      ? `cell ${cells[0]} holds a formula that was never calculated`
      : `cells ${listSome(cells, MOST_CELLS)} hold formulas that were never calculated`;
  const remedy =
    'Open the file in a spreadsheet program, recalculate it (Ctrl+Shift+F9 in LibreOffice, Ctrl+Alt+F9 in Excel) and save it again.';
  if (rows.length >= values.filter(Number.isFinite).length)
    throw new InputError(`${table.place}, column ${quoted(column.header)}: ${fault}. ${remedy}`);
  return [
    `Column ${quoted(column.header)}: ${fault}, so ${rows.length === 1 ? 'that reading is' : 'those readings are'} missing. ${remedy}`,
  ];
}
