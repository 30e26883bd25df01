import { read, SSF, utils, type CellObject, type WorkBook } from '@e965/xlsx';
import { InputError, messageOf } from '../input/input-error';
import { checkArchive, checkCompoundFile } from './workbook-integrity';
import { MAX_ROWS, requireExtent, ROW_ALLOWANCE } from './limits';
import type { ReadGuard } from './read-sheets';
import type { Cell, Sheet } from './sheet';
import { SECONDS } from './units';

const DAYS_TO_1970 = { from1900: 25569, from1904: 24107 };

/** Reads xlsx, xls or ods from bytes, or a table that a spreadsheet saved as HTML or XML from text. */
export function readWorkbook(content: Uint8Array | string, fileName: string, guard: ReadGuard): Sheet[] {
  let workbook: WorkBook;
  try {
    const isXls = typeof content !== 'string' && content[0] !== 0x50;
    if (typeof content !== 'string') (isXls ? checkCompoundFile : checkArchive)(content, fileName);
    const type = typeof content === 'string' ? 'string' : 'array';
    const sheetRows = MAX_ROWS + ROW_ALLOWANCE + 1;
    const parse = (): WorkBook =>
      read(content, { type, sheetRows, dense: true, raw: true, cellNF: true, cellText: false, cellHTML: false });
    workbook = isXls ? guard(parse, content.length) : parse();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(messageOf(error))
      ? 'is protected by a password'
      : 'is damaged or is not a spreadsheet';
    throw new InputError(`${fileName} ${cause}. Open it in a spreadsheet program and save it again as xlsx or CSV.`);
  }
  const epoch = workbook.Workbook?.WBProps?.date1904 ? DAYS_TO_1970.from1904 : DAYS_TO_1970.from1900;
  return workbook.SheetNames.map((name) => {
    const stored: (CellObject | undefined)[][] = workbook.Sheets[name]?.['!data'] ?? [];
    requireExtent(fileName, stored.length);
    return { name, rows: Array.from(stored, (row) => Array.from(row ?? [], (cell) => cellValue(cell, epoch))) };
  });
}

function cellValue(cell: CellObject | undefined, epoch: number): Cell {
  if (cell?.t === 'e') return utils.format_cell(cell) || '#ERROR';
  if (cell?.v === undefined || cell.v === null) return cell?.f ? `=${cell.f}` : '';
  if (cell.v instanceof Date) return Number.isNaN(cell.v.getTime()) ? '#VALUE!' : cell.v.toISOString();
  if (typeof cell.v !== 'number') return String(cell.v).trim();
  const format = String(cell.z ?? '');
  if (!(cell.v >= 0 && cell.v < 1e6 && SSF.is_date(format))) return cell.v;
  const milliseconds = Math.round(cell.v * SECONDS.d * 1000);
  const stamp = new Date(milliseconds - epoch * SECONDS.d * 1000).toISOString();
  // A time format shows a duration or a time of day, unless the number is large enough to hold a date as well.
  if (cell.v > 1000) return stamp.slice(0, -1).replace('T00:00:00.000', '');
  return `${Math.floor(milliseconds / 3.6e6)}${stamp.slice(13, -1)}`;
}
