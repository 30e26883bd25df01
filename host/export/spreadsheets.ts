import Papa from 'papaparse';
import type { SheetCell, WorkbookCell } from '../../core/report/data-sheets';

/** The mark makes Excel read UTF-8. Text that starts like a formula gets an apostrophe; numbers are left alone. */
export function csvBytes(rows: SheetCell[][]): Uint8Array {
  return Buffer.from(`\uFEFF${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ })}\r\n`);
}

/** Strings are stored as text cells, which no spreadsheet evaluates. */
export async function workbookBytes(sheets: Record<string, WorkbookCell[][] | undefined>): Promise<Uint8Array> {
  const { utils, write } = await import('@e965/xlsx');
  const workbook = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) {
    if (!rows) continue;
    const sheet = utils.aoa_to_sheet(
      rows.map((row) =>
        row.map((cell) => (cell && typeof cell === 'object' ? { t: 'n', f: cell.formula, v: cell.value } : cell)),
      ),
    );
    sheet['!cols'] = rows[0].map((_, c) => ({
      wch: Math.min(120, 2 + Math.max(10, ...rows.map((row) => (typeof row[c] === 'string' ? row[c].length : 0)))),
    }));
    utils.book_append_sheet(workbook, sheet, name);
  }
  return write(workbook, { type: 'buffer', bookType: 'xlsx', compression: true }) as Uint8Array;
}
