import { largest, smallest } from '../../numerics/vectors';
import { TEST_ROLES, type Role } from '../experiment';
import type { PlacedVessel } from '../facts/vessel-facts';
import { columnBeside, sidesOf, type Side } from '../layout/side-by-side';
import { placeInFile, stemOf, type Column, type Table } from '../layout/table';
import { titlesOf, type Title } from '../layout/vessel-titles';
import type { Roles } from './roles';

/** One vessel's place in a table. Its name is empty if there is only one. */
export interface VesselPlace extends PlacedVessel {
  /** Another name by which it can be chosen. */
  alias?: string;
  /** The label of its rows, and the position of its columns among those side by side. */
  label: string;
  side: number;
}

const TITLE_REACH = 12;

const isUnnamed = ({ name }: Side): boolean => /^Test \d+$/.test(name);

/** The columns that one side has to itself. */
function columnsOf(side: Side, sides: readonly Side[]): Column[] {
  const shared = (role: Role): boolean =>
    sides.length > 1 && sides.every(({ columns }) => columns[role] === side.columns[role]);
  return TEST_ROLES.flatMap((role) => (shared(role) ? [] : (side.columns[role] ?? [])));
}

/** Tables side by side with the same headers are named by what stands above each. */
function titlesAbove({ sheet, headerRow }: Table, sides: readonly Side[]): Title[] | undefined {
  const haveOwnClocks = new Set(sides.map(({ columns }) => columns.time)).size === sides.length;
  if (sides.length < 2 || !(haveOwnClocks || isUnnamed(sides[0]))) return undefined;
  const lefts = sides.map((side) => smallest(columnsOf(side, sides).map(({ index }) => index)));
  const from = Math.max(headerRow - 1 - TITLE_REACH, 0);
  const rows = sheet.rows
    .slice(from, headerRow - 1)
    .map((cells, k) => ({ cells, row: from + k }))
    .reverse();
  const complete = rows.filter(({ cells }) =>
    lefts.every((left, k) => cells.slice(left, lefts[k + 1]).some((cell) => cell !== '')),
  );
  return titlesOf(
    lefts.map((column, k) =>
      complete.map(({ cells, row }) => ({ cells: cells.slice(column, lefts[k + 1]), row, column })),
    ),
  );
}

/** The vessels of a table: each set of columns side by side, in each set of rows. */
export function vesselsIn(table: Table, { columns, split }: Roles): { sides: Side[]; vessels: VesselPlace[] } {
  const found = sidesOf(columns, table.place);
  const titles = titlesAbove(table, found);
  const sides = found.map((side, k) =>
    titles && isUnnamed(side) ? { ...side, name: titles[k].text, alias: side.name } : side,
  );
  const readings = TEST_ROLES.flatMap((role) =>
    role === 'time' || role === 'X' || role === 'rate' ? [] : columns[role],
  );
  const others = table.columns.filter(
    (own) => !readings.includes(own) && !columns.rate.includes(own) && own.told?.quantity !== 'ignored',
  );
  const besideEach = sides.map((_, k) =>
    others.filter(
      (own) =>
        columnBeside(
          others.filter((other) => stemOf(other) === stemOf(own)),
          sides,
          k,
        ) === own || sides.length === 1,
    ),
  );

  const vessels = [...split.rows].flatMap(([label, rows], g) =>
    sides.map((side, k): VesselPlace => {
      const indices = columnsOf(side, sides).map(({ index, drawnFrom }) => drawnFrom ?? index);
      const [first, last] = [
        placeInFile(table, { row: table.rowNumbers[rows[0]] - 1, column: smallest(indices) }),
        placeInFile(table, { row: table.rowNumbers[rows[rows.length - 1]] - 1, column: largest(indices) }),
      ];
      const alias = split.titles ? `From row ${table.rowNumbers[rows[0]]}` : side.alias && label;
      return {
        name: [label, side.name].filter(Boolean).join(', '),
        alias: (split.titles ?? side.alias) && [alias, side.alias ?? side.name].filter(Boolean).join(', '),
        label,
        side: k,
        rows,
        block: { top: first.row, left: first.column, bottom: last.row, right: last.column },
        labelCell:
          split.columns.length > 0
            ? placeInFile(table, { row: table.rowNumbers[rows[0]] - 1, column: split.columns[0].index })
            : undefined,
        title: split.titles?.[g] ?? titles?.[k],
        beside: besideEach[k],
      };
    }),
  );
  return { sides, vessels };
}
