import { InputError } from '../../input/input-error';
import { listSome, quoted } from '../../text/words';
import { ROLE_LABELS, VARIABLES, type Role } from '../experiment';
import { columnList, varies, type Table } from '../layout/table';
import type { Needs } from '../needs';
import { missingRoles, type Roles } from './roles';
import { WORD_VALUES } from '../columns/word-values';

export function checkRoles(table: Table, roles: Roles, needs: Needs, elsewhere: string): void {
  const { place, columns, headerRow } = table;
  const missing = missingRoles(roles.columns, needs);
  if (missing) {
    const wordy = columns.find(
      ({ meaning, content }) =>
        (content === 'words' || content === 'empty') && missing.some((role) => role === meaning?.kind),
    );
    const stopped =
      missing.includes('time') && columns.find((own) => own.meaning?.kind === 'time' && !varies(table, own));
    if (stopped && table.rows.length > 1 && !wordy)
      throw new InputError(
        `${place}: all times in column ${quoted(stopped.header)} are equal, so there is no rate. Correct them, or choose another column (--column time=NAME).`,
      );
    const cause = wordy
      ? `column ${quoted(wordy.header)} holds no numbers`
      : headerRow === 0
        ? 'no header was recognised (--header-row), so its columns have no names'
        : `its columns are ${columnList(columns)}`;
    const wanted = missing.map((role) => ROLE_LABELS[role].toLowerCase()).join(' or ');
    throw new InputError(
      `${place}: no ${wanted} column was found; ${cause}. Choose the column (--column ${missing[0]}=${headerRow === 0 ? 'NUMBER' : 'NAME'}).` +
        hintsFor(table, missing) +
        elsewhere,
    );
  }
  const used = Object.values(roles.columns).flat();
  const twice = used.find((column, i) => used.indexOf(column) !== i);
  if (twice) throw new InputError(`${place}: column ${quoted(twice.header)} has been given two roles.`);
  const mayBeWords = [
    ...VARIABLES.flatMap((variable) => (WORD_VALUES[variable] ? roles.columns[variable] : [])),
    ...roles.columns.dilution,
  ];
  const wordy = used.find(
    (column) =>
      column.content !== 'numbers' &&
      !mayBeWords.includes(column) &&
      !(column.content === 'stamps' && roles.columns.time.includes(column)),
  );
  if (wordy) throw new InputError(`${place}: column ${quoted(wordy.header)} holds no numbers.`);
}

/** Where else the missing column may be. */
function hintsFor({ columns, headerRow, otherHeaderRows = [] }: Table, missing: readonly Role[]): string {
  const isWanted = (kind: string | undefined): boolean => missing.some((role) => role === kind);
  const ruledOut = columns.flatMap(({ header, ruledOut: own }) =>
    own && isWanted(own.kind) ? [` By its unit, ${quoted(header)} is ${own.as}.`] : [],
  );
  const hidden = columns.filter((column) => column.hidden && column.content !== 'empty');
  return [
    ...ruledOut,
    isWanted('condition')
      ? ' If each file is one test, put their rows in one table with a column for the dose, temperature or day.'
      : '',
    hidden.length > 0
      ? ` Hidden in the workbook, and so not used: ${columnList(hidden)} (--include-hidden columns).`
      : '',
    otherHeaderRows.length > 0
      ? ` ${headerRow > 0 ? `Row ${headerRow} was taken as the header, but it` : 'The header'} may be row ${listSome(otherHeaderRows)} (--header-row ${otherHeaderRows[0]}).`
      : '',
  ].join('');
}
