import { attempt, InputError, succeeded } from '../../input/input-error';
import { lowestBy } from '../../numerics/vectors';
import { quoted, quotedNames } from '../../text/words';
import type { ImportChoices } from '../choices';
import { missingRoles } from '../columns/check-roles';
import { assignRoles, type Roles } from '../columns/roles';
import type { Sheet } from '../formats/sheet';
import type { Needs } from '../needs';
import { tableOf } from './read-table';
import type { Table } from './table';

export interface ChosenTable {
  table: Table;
  roles: Roles;
  /** What to add if the table lacks a column: the sheets that were passed over for being hidden. */
  elsewhere: string;
  /** Unless a sheet was chosen: all those that have a table for this analysis, if there are several. */
  runSheets: string[];
  /** On the choice of sheet, table and columns. */
  notes: string[];
}

function sheetList(sheets: readonly Sheet[]): string {
  return quotedNames(sheets, 20);
}

/** The chosen sheet; or of the visible ones that have the columns needed, the active one or else the first. */
export function chooseTable(
  sheets: readonly Sheet[],
  fileName: string,
  choices: ImportChoices,
  needs: Needs,
): ChosenTable {
  const isChosen = choices.sheet !== undefined;
  const hidden = isChosen ? [] : sheets.filter((sheet) => sheet.hidden);
  const candidates = sheets.filter((sheet) => (isChosen ? sheet.name === choices.sheet : !sheet.hidden));
  const hiddenNote = hidden.length > 0 ? ` Hidden in the workbook, and not read: ${sheetList(hidden)} (--sheet).` : '';
  if (candidates.length === 0) {
    throw new InputError(
      choices.sheet === undefined
        ? `${fileName} has no ${hidden.length > 0 ? 'visible ' : ''}sheets.${hiddenNote}`
        : `${fileName} has no sheet ${quoted(choices.sheet)}. Its sheets are ${sheetList(sheets)}.`,
    );
  }
  const outcomes = candidates.map((sheet) =>
    attempt(() => {
      const table = tableOf(sheet, sheets.length > 1 ? `${fileName}, sheet ${quoted(sheet.name)}` : fileName, choices);
      return { table, roles: assignRoles(table, choices, needs) };
    }),
  );
  const readable = outcomes.filter(succeeded);
  if (readable.length === 0) throw new InputError(`${(outcomes[0] as InputError).message}${hiddenNote}`);
  const usable = readable.filter(({ roles }) => !missingRoles(roles, needs));
  const { table, roles } = lowestBy(usable.length > 0 ? usable : readable, (own) =>
    choices.fromFormat1 ? 0 : 2 * Number(own.roles.guessed) + Number(!own.table.sheet.active),
  );
  const others = usable
    .filter((own) => own.table !== table && (roles.guessed || !own.roles.guessed))
    .map((own) => own.table.sheet);
  const also =
    others.length > 0
      ? ` Tables were also found on ${sheetList(others)} (--sheet). Each can be taken as a run (--all-sheets).`
      : '';
  const sheetNotes =
    sheets.length > 1 && !isChosen
      ? [`Sheet ${quoted(table.sheet.name)} of ${sheets.length} was read.${also}${hiddenNote}`]
      : [];
  const runSheets =
    others.length > 0
      ? sheets
          .filter((own) => own.name === table.sheet.name || others.some(({ name }) => name === own.name))
          .map(({ name }) => name)
      : [];
  return { table, roles, runSheets, elsewhere: hiddenNote, notes: [...sheetNotes, ...table.notes, ...roles.notes] };
}
