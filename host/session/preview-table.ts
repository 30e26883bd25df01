import type { ImportChoices } from '../../core/data/choices';
import { hasUnstatedBasis } from '../../core/data/columns/nitrogen-basis';
import { isPerCent } from '../../core/data/columns/oxygen-saturation';
import { ROLES, VARIABLES } from '../../core/data/experiment';
import { cellText } from '../../core/data/formats/corrections';
import type { ChosenTable } from '../../core/data/map/sheet-map';
import { fullHeader, type Column } from '../../core/data/layout/table';
import { secondsOf, timeUnitFor } from '../../core/units/time';
import type { ImportPreview } from '../api/views';

const SHOWN_ROWS = 200;
const SHOWN_COLUMNS = 40;

function reference({ index }: Pick<Column, 'index'>): string {
  return `#${index + 1}`;
}

/** The table as it stands in the file, and what was made of its columns. */
export function tableView({ table, roles }: ChosenTable, choices: ImportChoices): Partial<ImportPreview> {
  const file = table.unfolded?.original ?? table;
  const { sheet, hiddenRows = [] } = file;
  const shown = file.columns.slice(0, SHOWN_COLUMNS);
  const familyOf = ({ index }: Column): number =>
    [...(table.unfolded?.sources ?? [])].findLast(([, sources]) => sources.includes(index))?.[0] ?? index;
  const rows = [
    ...file.rowNumbers.slice(0, SHOWN_ROWS).map((number, i) => ({ number, cells: file.rows[i], hidden: false })),
    ...hiddenRows.slice(0, SHOWN_ROWS).map((number) => ({ number, cells: sheet.rows[number - 1], hidden: true })),
  ];
  const hidesRows = hiddenRows.length > 0 || file.rowNumbers.some((number) => sheet.hiddenRows?.has(number - 1));
  const hidesColumns = file.columns.some(
    ({ index, content }) => content !== 'empty' && sheet.hiddenColumns?.has(index),
  );
  const [splitBy = null, ...alsoSplitBy] = roles.split.columns.map(reference);
  const seconds = secondsOf(choices.units?.time ?? roles.columns.time.at(0)?.unit ?? '');
  const uses = (test: (variable: (typeof VARIABLES)[number], column: Column, unit?: string) => boolean): boolean =>
    VARIABLES.some((variable) =>
      roles.columns[variable].some((column) => test(variable, column, choices.units?.[variable] || column.unit)),
    );
  return {
    sheet: sheet.name,
    headerRow: table.headerRow,
    columns: table.columns.map((column) => ({
      reference: reference(column),
      header: fullHeader(column, table) + (column.hidden ? ' (hidden)' : ''),
    })),
    headings: shown.map((column) => ({
      reference: reference({ index: familyOf(column) }),
      header: fullHeader(column, file),
      hidden: column.hidden ?? false,
    })),
    rows: rows
      .sort((a, b) => a.number - b.number)
      .slice(0, SHOWN_ROWS)
      .map((row) => ({ ...row, cells: shown.map(({ index }) => cellText(row.cells[index])) })),
    rowCount: file.rows.length + hiddenRows.length,
    hiddenRows,
    hides: [...(hidesRows ? ['rows' as const] : []), ...(hidesColumns ? ['columns' as const] : [])],
    roles: Object.fromEntries(ROLES.map((role) => [role, roles.columns[role].map(reference)])),
    // As the headers state them, in case the readings cannot be read yet.
    units: Object.fromEntries(
      VARIABLES.map((role) => [role, choices.units?.[role] || roles.columns[role].at(0)?.unit]),
    ),
    timeUnit: seconds === undefined ? null : timeUnitFor(seconds),
    splitBy,
    alsoSplitBy,
    inPerCent: uses(isPerCent),
    basisUnstated: uses((_, column, unit) => hasUnstatedBasis(column, unit)),
  };
}
