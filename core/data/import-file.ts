import type { ImportChoices } from './choices';
import { isPerCent } from './columns/oxygen-saturation';
import { ROLES, VARIABLES, type DateReadings, type Fact, type Role } from './experiment';
import { readSheets, type ReadGuard } from './formats/read-sheets';
import type { Sheet } from './formats/sheet';
import { mapOf } from './map/sheet-map';
import { surveyOf, type Survey } from './map/survey';
import type { Needs } from './needs';
import type { Doubt, Question } from './question';
import { readMap } from './read-map';
import { selectReadings, type Selection } from './select-readings';

interface SourceFile {
  name: string;
  bytes: Uint8Array;
  choices: ImportChoices;
}

export interface Imported extends Selection {
  /** The name of the sheet that was read. */
  sheet: string;
  /** The sizes of the tank or the carriers, which hold for all its vessels. */
  sizes: Fact[];
  dateReadings?: DateReadings;
  /** The headers of the columns used, by role. */
  columns: Partial<Record<Role, string[]>>;
  doubts: Doubt[];
  /** A saturation that was stated, though no reading is in per cent of it. */
  spareSaturation?: number;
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
  const { unanswered, ...imported } = readSurvey(surveyOf(sheets, name, choices), needs);
  if (unanswered.length > 0) throw unanswered[0];
  return imported;
}

/** What an analysis takes from a surveyed file, even while a question about it is open. */
export function readSurvey(survey: Survey, needs: Needs): Imported & { unanswered: Question[] } {
  const { fileName, choices } = survey;
  const map = mapOf(survey, needs);
  const { table, roles, sizes, dateReadings } = map;
  const { tests, notes, doubts, unanswered } = readMap(map, choices, needs, fileName);
  const selection = selectReadings(tests, choices, table.place);
  const all = new Set([...map.notes, ...notes, ...selection.notes]);
  const used = ROLES.filter((role) => roles.columns[role].length > 0);
  return {
    ...selection,
    sheet: table.sheet.name,
    sizes,
    dateReadings,
    notes: [...all].map((note) => `${choices.sheetRun ? table.place : fileName}: ${note}`),
    columns: Object.fromEntries(used.map((role) => [role, roles.columns[role].map(({ header }) => header)])),
    doubts: [...misfitDoubts(choices), ...map.doubts, ...doubts],
    spareSaturation: VARIABLES.some((own) =>
      roles.columns[own].some((column) => isPerCent(own, column, choices.units?.[own] || column.unit)),
    )
      ? undefined
      : (choices.saturation ?? undefined),
    unanswered,
  };
}

/** Where a map that was taught on another sheet does not fit this one. */
export function misfitDoubts({ map }: ImportChoices): Doubt[] {
  return (map?.misfits ?? []).map((text) => ({ about: 'map', text, cells: [], flag: '--save-map FILE', answers: [] }));
}
