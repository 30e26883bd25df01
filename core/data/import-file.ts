import { buildTests } from './build-experiments';
import type { ImportChoices } from './choices';
import { ROLES, type DateReadings, type Fact, type Role } from './experiment';
import { readSheets, type ReadGuard } from './formats/read-sheets';
import type { Sheet } from './formats/sheet';
import { chooseTable } from './layout/choose-table';
import { dateReadings, sharedFacts, statedVessel } from './layout/sheet-facts';
import type { Needs } from './needs';
import { selectReadings, type Selection } from './select-readings';

export { chooseTable };

interface SourceFile {
  name: string;
  bytes: Uint8Array;
  choices: ImportChoices;
}

export interface Imported extends Selection {
  /** The name of the sheet that was read. */
  sheet: string;
  /** What the file says of all these tests. */
  facts: Fact[];
  dateReadings?: DateReadings;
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
  const all = new Set([...chosen.notes, ...notes, ...selection.notes]);
  const used = ROLES.filter((role) => roles.columns[role].length > 0);
  return {
    ...selection,
    sheet: table.sheet.name,
    facts: [...sharedFacts(table, roles, choices), ...statedVessel(table)],
    dateReadings: dateReadings(table),
    notes: [...all].map((note) => `${choices.sheetRun ? table.place : name}: ${note}`),
    columns: Object.fromEntries(used.map((role) => [role, roles.columns[role].map(({ header }) => header)])),
  };
}
