import { buildTests } from './build-experiments';
import type { ImportChoices } from './choices';
import { chooseTable } from './layout/choose-table';
import { ROLES, type Role } from './experiment';
import type { Needs } from './needs';
import { readSheets, type ReadGuard } from './formats/read-sheets';
import { selectReadings, type Selection } from './select-readings';
import type { Sheet } from './formats/sheet';
import { factNotes, factsToOffer } from './layout/sheet-facts';

export { chooseTable };

export interface SourceFile {
  name: string;
  bytes: Uint8Array;
  choices: ImportChoices;
}

export interface Imported extends Selection {
  /** The name of the sheet that was read. */
  sheet: string;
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
  const chosen = chooseTable(sheets, name, choices, needs);
  const { table, roles } = chosen;
  const { tests, notes } = buildTests(chosen, choices, needs, name);
  const selection = selectReadings(tests, choices, table.place);
  const all = new Set([
    ...chosen.notes,
    ...notes,
    ...selection.notes,
    ...factNotes(factsToOffer(table, roles, choices)),
  ]);
  const used = ROLES.filter((role) => roles.columns[role].length > 0);
  return {
    ...selection,
    sheet: table.sheet.name,
    notes: [...all].map((note) => `${name}: ${note}`),
    columns: Object.fromEntries(used.map((role) => [role, roles.columns[role].map(({ header }) => header)])),
  };
}
