import { valveState } from '../columns/word-values';
import type { Column, Table } from '../layout/table';
import { vesselColumns } from '../layout/vessel-names';
import { says, spacedOut } from '../words';

const SEARCHED_ROWS = 1000;

/** The column that says when the air was on. */
export function valveColumn({ columns, rows }: Table): Column[] {
  const holdsStates = ({ content, index }: Column): boolean =>
    content === 'numbers' ||
    [...new Set(rows.slice(0, SEARCHED_ROWS).map((row) => String(row[index] ?? '')))].some(
      (text) => valveState(text) !== undefined,
    );
  const candidates = columns.filter(
    ({ meaning, header }) =>
      !['DO', 'OUR', 'time'].includes(meaning?.kind ?? '') && !says(spacedOut(header), 'notAnAirValve'),
  );
  return (['air', 'valve'] as const)
    .flatMap((concept) => candidates.filter(({ header }) => says(spacedOut(header), concept)))
    .filter(holdsStates)
    .slice(0, 1);
}

/** The named oxygen columns, with those that their names do not give away: the vials of a plate reader, or a bare "Blank". */
export function vialColumns(table: Table, named: Column[]): Column[] {
  const vessels = vesselColumns(table).filter(({ meaning }) => !meaning || meaning.kind === 'group');
  if (named.length === 0) return vessels.length > 1 ? vessels : [];
  const blanks = vessels.filter(({ name }) => says(name, 'blank'));
  const alike = table.columns.filter(
    ({ meaning, unit, content }) => meaning?.kind === 'DO' && content === 'numbers' && unit === named[0].unit,
  );
  return blanks.length > 0 ? [...alike, ...blanks] : named;
}
