import { read, type CellObject, type ParsingOptions, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { InputError, messageOf } from '../../input/input-error';
import { MAX_ROWS, requireExtent, ROW_ALLOWANCE, type ReadGuard } from './size-limits';
import { odsDetails, type OdsDetails } from './ods-details';
import type { Sheet } from './sheet';
import { cellValue, type CellRules } from './workbook-cell';
import { checkArchive, checkCompoundFile } from './workbook-integrity';
import { xlsActiveSheet } from './xls-active-sheet';

/** Parts of the library's result that its types leave out. */
interface BookExtras {
  WBView?: { activeTab?: number }[];
  CalcPr?: { fullCalcOnLoad?: string | boolean };
}

type StoredRows = ((CellObject | undefined)[] | undefined)[];

const OPTIONS: ParsingOptions = {
  sheetRows: MAX_ROWS + ROW_ALLOWANCE + 1,
  dense: true,
  raw: true,
  cellNF: true,
  cellText: false,
  cellHTML: false,
};

const UNCHECKED =
  'The workbook’s formatting could not be read, so hidden rows and columns and uncalculated formulas were not looked for.';

/** Reads xlsx, xls or ods from bytes, or a table that a spreadsheet saved as HTML or XML from text. */
export function readWorkbook(content: Uint8Array | string, fileName: string, guard: ReadGuard): Sheet[] {
  const { workbook, ods, active, notes } = opened(content, fileName, guard);
  const extras = workbook.Workbook as BookExtras | undefined;
  const stored = workbook.SheetNames.map((name): StoredRows => workbook.Sheets[name]?.['!data'] ?? []);
  const rules: CellRules = {
    from1904: Boolean(workbook.Workbook?.WBProps?.date1904),
    zeroIsUncalculated: /^(1|true)$/.test(String(extras?.CalcPr?.fullCalcOnLoad)) && stored.every(hasNoResults),
  };
  return workbook.SheetNames.map((name, s): Sheet => {
    const rows = Array.from(stored[s], (row) =>
      withoutTrailing(
        Array.from(row ?? [], (cell) => cellValue(cell, rules)),
        (cell) => cell === '',
      ),
    );
    const { cells = [], ...visibility } = ods?.sheets[s] ?? {};
    for (const { row, column, value } of cells) {
      while (rows.length <= row) rows.push([]);
      while (rows[row].length <= column) rows[row].push('');
      rows[row][column] = value;
    }
    requireExtent(fileName, withoutTrailing(rows, (row) => row.length === 0).length);
    return {
      name,
      rows,
      notes,
      active: s === (ods ? ods.active : (active ?? extras?.WBView?.[0]?.activeTab)),
      hidden: Boolean(workbook.Workbook?.Sheets?.[s]?.Hidden),
      ...layoutOf(workbook.Sheets[name] ?? {}),
      ...visibility,
    };
  });
}

function opened(
  content: Uint8Array | string,
  fileName: string,
  guard: ReadGuard,
): { workbook: WorkBook; ods?: OdsDetails; active?: number; notes?: string[] } {
  try {
    const isText = typeof content === 'string';
    const isXls = !isText && content[0] !== 0x50;
    if (!isText) (isXls ? checkCompoundFile : checkArchive)(content, fileName);
    const parse = (cellStyles: boolean): WorkBook => {
      const work = (): WorkBook => read(content, { ...OPTIONS, type: isText ? 'string' : 'array', cellStyles });
      return quietly(() => (isXls ? guard(work, content.length) : work()));
    };
    const ods = isXls ? undefined : odsDetails(content);
    if (ods) return { workbook: parse(false), ods };
    // Only with the styles does the library report what is hidden, and keep the cells that have no value.
    if (isXls) return { workbook: parse(true), active: xlsActiveSheet(content) };
    try {
      return { workbook: parse(true) };
    } catch {
      return { workbook: parse(false), notes: [UNCHECKED] };
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = /password|encrypt/i.test(messageOf(error))
      ? 'is protected by a password'
      : 'is damaged or is not a spreadsheet';
    throw new InputError(`${fileName} ${cause}. Open it in a spreadsheet program and save it again as xlsx or CSV.`);
  }
}

/** The library prints remarks on records and formats that it does not know, and has no switch for them. */
function quietly<T>(work: () => T): T {
  const { log, warn, error } = console;
  const ignore = (): void => undefined;
  Object.assign(console, { log: ignore, warn: ignore, error: ignore });
  try {
    return work();
  } finally {
    Object.assign(console, { log, warn, error });
  }
}

/** Some programs store 0 for every formula, and leave it to the spreadsheet to calculate on opening. */
function hasNoResults(rows: StoredRows): boolean {
  return rows.every((row) => (row ?? []).every((cell) => !cell?.f || !cell.v));
}

/** Formatting alone can fill a sheet to its last row and column. */
function withoutTrailing<T>(items: T[], isEmpty: (item: T) => boolean): T[] {
  items.length = items.findLastIndex((item) => !isEmpty(item)) + 1;
  return items;
}

function layoutOf(sheet: WorkSheet): Pick<Sheet, 'hiddenRows' | 'hiddenColumns' | 'merges'> {
  return {
    hiddenRows: new Set(sheet['!rows']?.flatMap((row, i) => (row?.hidden || row?.hpt === 0 ? [i] : []))),
    hiddenColumns: new Set(sheet['!cols']?.flatMap((column, i) => (column?.hidden || column?.width === 0 ? [i] : []))),
    merges: sheet['!merges']?.map(({ s, e }) => ({ top: s.r, left: s.c, bottom: e.r, right: e.c })),
  };
}
