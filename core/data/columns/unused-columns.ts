import { listSome, quoted } from '../../text/words';
import { TEST_ROLES, type Role } from '../experiment';
import { AIR_AND_SALT } from '../facts/air-and-salt';
import { columnList, type Column, type Table } from '../layout/table';
import { wordsOf } from '../words';
import { foreignQuantity } from './unit-roles';

const MOST_NAMED = 100;

/** Names the columns of numbers that play no part, the hidden ones, and those that were chosen against their unit. */
export function columnNotes(
  table: Table,
  roles: Record<Role, Column[]>,
  labels: readonly Column[],
  earlierNotes: readonly string[],
  takesAnyQuantity = false,
): string[] {
  const used = new Set([...Object.values(roles).flat(), ...labels]);
  const unused = table.columns.filter((column) => !used.has(column) && column.content !== 'empty');
  const hidden = unused.filter((column) => column.hidden);
  const isAlreadyNamed = ({ header }: Column): boolean =>
    earlierNotes.some((note) => note.includes(quoted(header))) &&
    table.columns.filter((own) => own.header === header).length === 1;
  const convertsOxygen = roles.DO.some(({ unit, name }) => (unit ?? name).includes('%'));
  const numeric = unused
    .filter((column) => !column.hidden && column.content === 'numbers' && !isAlreadyNamed(column))
    .filter(({ name }) => !(convertsOxygen && AIR_AND_SALT.some((pattern) => pattern.test(wordsOf(name)))))
    .map(({ header, group, unit, ruledOut }) => {
      const hasNamesake = [...used].some((own) => own.header === header);
      const detail = ruledOut ? `${ruledOut.as}, by its unit` : hasNamesake && (group ?? unit);
      return quoted(header) + (detail ? ` (${detail})` : '');
    });
  const measured = TEST_ROLES.flatMap((role) =>
    takesAnyQuantity || role === 'condition' || role === 'valve' ? [] : roles[role],
  );
  return [
    hidden.length > 0 &&
      `Hidden in the workbook, and not used: ${columnList(hidden)}. Hidden columns can be brought back (--include-hidden columns).`,
    ...[...used].map(
      ({ header, hidden: own }) => own && `Column ${quoted(header)} is hidden in the workbook, but is used.`,
    ),
    ...measured.map(({ header, unit }) => {
      const quantity = foreignQuantity(unit);
      return (
        quantity &&
        `Column ${quoted(header)} is used as chosen, though by its unit it is ${quantity}. It is not converted.`
      );
    }),
    numeric.length > 0 &&
      `${numeric.length > 1 ? 'These columns of numbers are' : 'This column of numbers is'} not analysed: ${listSome(numeric, MOST_NAMED)}.`,
  ].filter((note) => typeof note === 'string');
}
