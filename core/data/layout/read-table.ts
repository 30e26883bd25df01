import { attempt, InputError, succeeded } from '../../input/input-error';
import { rowList } from '../../text/words';
import type { ImportChoices } from '../choices';
import { isPlaceholder, provenDecimalMark, readNumberText } from '../columns/number-text';
import { contradiction } from '../columns/unit-roles';
import { correctedSheet } from '../formats/corrections';
import { blanked, evenSample, type Cell, type Sheet } from '../formats/sheet';
import { requireExtent } from '../formats/size-limits';
import { resultCache } from '../result-cache';
import { readStamp } from '../time/time-text';
import { isFormula } from './cell-kind';
import { headingsOf, type Heading } from './column-headings';
import { alignedNames, checkRowWidths, dataRows, filledWidth, fillMergedCells } from './data-rows';
import { SEARCHED_ROWS } from './find-header';
import { withLentUnits, withQuantityFromAbove } from './lent-meanings';
import { locateTable, type Located } from './locate-table';
import type { Column, Table } from './table';
import { unfolded } from './tests-in-rows';
import { rowOfTimes } from './times-in-header';
import { withoutFalseSymbols } from './vessel-names';
import { asideNotes, asidesOf, blocksAround } from './asides';
import { withColumnForEachQuantity } from './quantities-in-rows';
import { turnedSheet } from './turned-table';

type TableChoices = Pick<ImportChoices, 'headerRow' | 'includeHidden' | 'layout' | 'corrected' | 'ignored' | 'table'>;

const SAMPLED_ROWS = 600;

const tables = resultCache<Sheet, Table | InputError>(2);

/** The sheet's table of readings, with what the headers say of each column. */
export function tableOf(
  sheet: Sheet,
  place: string,
  { headerRow, includeHidden, layout, corrected, ignored, table: block }: TableChoices = {},
): Table {
  const choices = { headerRow, includeHidden, layout, corrected, ignored, table: block };
  const table = tables(sheet, JSON.stringify([place, choices]), () =>
    attempt(() => readEitherWay(correctedSheet(sheet, place, choices), place, choices)),
  );
  if (!succeeded(table)) throw table;
  return table;
}

function readEitherWay(sheet: Sheet, place: string, choices: TableChoices): Table {
  const block = choices.table?.sheet === sheet.name ? choices.table : undefined;
  const asides = block ? blocksAround(block, sheet) : asidesOf(sheet.rows);
  const alone = asides.length > 0 ? { ...sheet, rows: blanked(sheet.rows, asides) } : sheet;
  const { turned, beyond = [] } = (choices.layout !== 'columns' && turnedSheet(alone)) || {};
  if (turned)
    return { ...readTable(turned, place, { layout: 'columns' }), turnedFrom: sheet, asides: [...asides, ...beyond] };
  const table = readTable(alone, place, choices);
  if (!block) table.notes.push(...asideNotes(asides));
  const whole = { ...table, sheet, asides };
  return choices.layout === 'columns' ? whole : unfolded(whole, choices.layout === 'rows');
}

function readTable(sheet: Sheet, place: string, choices: TableChoices): Table {
  const hiddenRows = choices.includeHidden?.includes('rows') ? undefined : sheet.hiddenRows;
  const hiddenColumns = choices.includeHidden?.includes('columns') ? undefined : sheet.hiddenColumns;
  const { header, end, otherHeaderRows } = located(sheet, place, choices, hiddenRows);
  const data = dataRows(sheet, header, end, hiddenRows);
  const { rows, notes } = data;
  if (rows.length === 0) {
    throw new InputError(
      data.hiddenRows.length > 0
        ? `${place}: every row of numbers is hidden. Bring the hidden rows back (--include-hidden rows).`
        : `${place} has no rows of numbers ${end < sheet.rows.length ? `between its header and the next table, in rows ${header.firstData} to ${end + 1}` : `below row ${header.firstData}, which was taken as its header`}. If the header is another row, say which (--header-row).`,
    );
  }
  const width = rows.reduce((widest, row) => Math.max(widest, filledWidth(row)), 0);
  requireExtent(place, rows.length, width);

  const sample = evenSample(rows, SAMPLED_ROWS);
  const names = alignedNames(sheet, header, sample, place);
  const headings = headingsOf(sheet, header, names, Math.max(width, filledWidth(names)));
  const columns = headings.map((heading, index): Column => {
    const content = contentOf(sample.some((row) => row[index]) ? sample : rows, index);
    return { ...columnOf(heading, index), content, hidden: hiddenColumns?.has(index) };
  });
  const table: Table = {
    ...data,
    place,
    sheet,
    headerRow: (header.names ?? -1) + 1,
    otherHeaderRows,
    asides: [],
    columns: withoutFalseSymbols(withLentUnits(columns, sample)),
    decimalMark: provenDecimalMark(sample.flat()),
  };
  checkRowWidths(table, header.names === undefined ? width : headings.findLastIndex((own) => own.header !== '') + 1);
  fillMergedCells(table);
  table.columns = withQuantityFromAbove(table);
  notes.unshift(...(sheet.notes ?? []));
  if (otherHeaderRows.length > 0) {
    notes.push(
      `The table ${table.headerRow > 0 ? `headed by row ${table.headerRow}` : 'without a header'} was read. ` +
        `Not read: the ${otherHeaderRows.length > 1 ? 'tables' : 'table'} headed by ${rowList(otherHeaderRows)} (--header-row ${otherHeaderRows[0]}).`,
    );
  }
  return withColumnForEachQuantity(table);
}

function located(sheet: Sheet, place: string, choices: TableChoices, hidden: ReadonlySet<number> | undefined): Located {
  const { headerRow, layout } = choices;
  if (headerRow !== undefined && headerRow > sheet.rows.length) {
    throw new InputError(`${place} has only ${sheet.rows.length} rows, so the header cannot be on row ${headerRow}.`);
  }
  const visible = hidden?.size
    ? sheet.rows.map((row, i) => (hidden.has(i) && i + 1 !== headerRow ? [] : row))
    : sheet.rows;
  let found = locateTable(visible, headerRow);
  // A hidden header still names the columns.
  if (found?.header.names === undefined && visible !== sheet.rows) found = locateTable(sheet.rows, headerRow);
  if (!found) {
    throw new InputError(
      `${place} has no rows of numbers${sheet.rows.length > SEARCHED_ROWS ? ` in its first ${SEARCHED_ROWS} rows` : ''}${sheet.separator ? ' that could be read as such' : ''}. A table needs at least two numeric columns, such as time and concentration.`,
    );
  }
  const timesRow =
    headerRow === undefined && layout !== 'columns' ? rowOfTimes(visible, found.header, layout === 'rows') : undefined;
  return (timesRow !== undefined && locateTable(visible, timesRow)) || found;
}

function columnOf(heading: Heading, index: number): Omit<Column, 'content'> {
  const fallback = `Column ${index + 1}`;
  const column = { ...heading, index, header: heading.header || fallback, name: heading.name || fallback };
  const { meaning, unit } = heading;
  const as = meaning && contradiction(meaning, unit);
  return as ? { ...column, meaning: undefined, ruledOut: { kind: meaning.kind, as } } : column;
}

/** Uncalculated formulas count as numbers, so that their column gets its role and the fault is reported. */
function contentOf(rows: readonly Cell[][], index: number): Column['content'] {
  const cells = rows.map((row) => row[index] ?? '').filter((cell) => !isPlaceholder(cell));
  if (cells.length === 0) return 'empty';
  const formulas = cells.filter((cell) => isFormula(cell)).length;
  const numbers = cells.filter((cell) => readNumberText(cell)).length;
  const stamps = numbers === cells.length ? 0 : cells.filter((cell) => readStamp(cell)).length;
  if (Math.max(numbers, stamps) + formulas < 0.25 * cells.length) return 'words';
  return stamps > numbers ? 'stamps' : 'numbers';
}
