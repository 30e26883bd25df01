import { attempt, InputError, succeeded } from '../input/input-error';
import { buildTests, missingRoles } from './build-experiments';
import type { ImportChoices } from './choices';
import { ROLES, type Role } from './experiment';
import type { Needs } from './needs';
import { readSheets, type ReadGuard } from './read-sheets';
import { assignRoles, type Roles } from './roles';
import { selectReadings, type Selection } from './select-readings';
import { listSome, quoted, type Sheet } from './sheet';
import { tableOf, type Table } from './table';

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  choices: ImportChoices;
}

export interface Imported extends Selection {
  /** The headers of the columns used, by role. */
  columns: Partial<Record<Role, string[]>>;
}

export async function importFile(file: SourceFile, needs: Needs, guard?: ReadGuard): Promise<Imported> {
  return importSheets(await readSheets(file.bytes, file.name, file.choices.separator, guard), file, needs);
}

/** Cells to experiments. Every note about what was skipped or assumed names the file. */
export function importSheets(
  sheets: readonly Sheet[],
  { name, choices }: Omit<SourceFile, 'bytes'>,
  needs: Needs,
): Imported {
  const { table, roles } = chooseTable(sheets, name, choices, needs);
  const { tests, notes } = buildTests(table, roles, choices, needs, name);
  const selection = selectReadings(tests, choices, table.place);
  const all = new Set([...table.notes, ...roles.notes, ...notes, ...selection.notes]);
  const used = ROLES.filter((role) => roles.columns[role].length > 0);
  return {
    ...selection,
    notes: [...all].map((note) => `${name}: ${note}`),
    columns: Object.fromEntries(used.map((role) => [role, roles.columns[role].map(({ header }) => header)])),
  };
}

/** The chosen sheet, or else the first that has the columns which are needed. */
export function chooseTable(
  sheets: readonly Sheet[],
  fileName: string,
  choices: ImportChoices,
  needs: Needs,
): { table: Table; roles: Roles } {
  const candidates = sheets.filter(({ name }) => choices.sheet === undefined || name === choices.sheet);
  if (candidates.length === 0) {
    const names = listSome(
      sheets.map(({ name }) => quoted(name)),
      20,
    );
    throw new InputError(
      choices.sheet === undefined
        ? `${fileName} has no sheets.`
        : `${fileName} has no sheet ${quoted(choices.sheet)}. Its sheets are ${names}.`,
    );
  }
  const outcomes = candidates.map((sheet) =>
    attempt(() => {
      const place = sheets.length > 1 ? `${fileName}, sheet ${quoted(sheet.name)}` : fileName;
      const table = tableOf(sheet, place, choices.headerRow);
      return { table, roles: assignRoles(table, choices, needs) };
    }),
  );
  const readable = outcomes.filter(succeeded);
  const usable = readable.filter(({ roles }) => !missingRoles(roles, needs));
  const chosen = usable[0] ?? readable[0];
  if (!chosen) throw outcomes[0];
  if (candidates.length > 1) {
    const others = usable.slice(1).map(({ table }) => quoted(table.sheet.name));
    const also = others.length > 0 ? ` Tables were also found on ${listSome(others)} (--sheet).` : '';
    chosen.table.notes.unshift(`Sheet ${quoted(chosen.table.sheet.name)} of ${sheets.length} was read.${also}`);
  }
  return chosen;
}
