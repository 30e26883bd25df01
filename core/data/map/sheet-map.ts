import { attempt, InputError, succeeded } from '../../input/input-error';
import { lowestBy } from '../../numerics/vectors';
import { listSome, quoted, quotedNames } from '../../text/words';
import type { ImportChoices } from '../choices';
import type { DateReadings, Fact } from '../experiment';
import type { AirAndSalt } from '../facts/air-and-salt';
import { toldOf } from '../facts/told-facts';
import { findFacts } from '../facts/vessel-facts';
import type { Side } from '../layout/side-by-side';
import type { Table } from '../layout/table';
import type { Needs } from '../needs';
import type { Doubt } from '../question';
import { readStamp } from '../time/time-text';
import { checkRoles } from './check-roles';
import { columnDoubts } from './column-doubts';
import { missingRoles, rolesIn, type Roles } from './roles';
import { holdsReadings, type Survey, type TableSurvey } from './survey';
import { vesselsIn, type VesselPlace } from './vessels';

export interface Vessel extends VesselPlace {
  /** What the user has called it. */
  givenName?: string;
  facts: Fact[];
  airAndSalt: AirAndSalt;
}

/** The table that an analysis takes from a file, with the role of each column. */
export interface ChosenTable {
  surveyed: TableSurvey;
  table: Table;
  roles: Roles;
  /** What to add if the table lacks a column: the sheets that were passed over for being hidden. */
  elsewhere: string;
  /** Unless a sheet was chosen: all those that have a table for this analysis, if there are several. */
  runSheets: string[];
  /** On the choice of sheet, table and columns. */
  notes: string[];
}

/** Where everything stands that an analysis takes from a file. Reading follows it. */
export interface SheetMap extends ChosenTable {
  sides: Side[];
  vessels: Vessel[];
  /** The sizes of the tank or the carriers. */
  sizes: Fact[];
  dateReadings?: DateReadings;
  doubts: Doubt[];
}

const MOST_LISTED = 20;

/** The chosen sheet; or of the visible ones that have the columns needed, the active one or else the first. */
export function chooseTable({ sheets, tables, fileName, choices }: Survey, needs: Needs): ChosenTable {
  const isChosen = choices.sheet !== undefined;
  const hidden = isChosen ? [] : sheets.filter((sheet) => sheet.hidden);
  const candidates = tables.flatMap((own, k) =>
    own && (choices.sheet ?? sheets[k].name) === sheets[k].name ? [own] : [],
  );
  const hiddenNote =
    hidden.length > 0 ? ` Hidden in the workbook, and not read: ${quotedNames(hidden, MOST_LISTED)} (--sheet).` : '';
  if (candidates.length === 0) {
    throw new InputError(
      choices.sheet === undefined
        ? `${fileName} has no ${hidden.length > 0 ? 'visible ' : ''}sheets.${hiddenNote}`
        : `${fileName} has no sheet ${quoted(choices.sheet)}. Its sheets are ${quotedNames(sheets, MOST_LISTED)}.`,
    );
  }
  const outcomes = candidates.map((surveyed) =>
    succeeded(surveyed) ? attempt(() => ({ surveyed, roles: rolesIn(surveyed, choices, needs) })) : surveyed,
  );
  const readable = outcomes.filter(succeeded);
  if (readable.length === 0) {
    const [fault] = outcomes as InputError[];
    throw hiddenNote ? new InputError(`${fault.message}${hiddenNote}`) : fault;
  }
  const usable = readable.filter(({ roles }) => !missingRoles(roles.columns, needs));
  const isGuessed = ({ surveyed, roles }: (typeof readable)[number]): boolean =>
    surveyed.guessed &&
    [...roles.columns.S, ...roles.columns.P].some((own) =>
      [...surveyed.columns.substrate, ...surveyed.columns.product].includes(own),
    ) &&
    !needs.takesAnyQuantity;
  const best = lowestBy(
    usable.length > 0 ? usable : readable,
    (own) =>
      4 * Number(!holdsReadings(own.surveyed)) + 2 * Number(isGuessed(own)) + Number(!own.surveyed.table.sheet.active),
  );
  const { surveyed, roles } = best;
  const { table } = surveyed;
  const runs = usable
    .filter((own) => own === best || isGuessed(best) || !isGuessed(own))
    .map((own) => own.surveyed.table.sheet);
  const others = runs.filter(({ name }) => name !== table.sheet.name);
  const also =
    others.length > 0
      ? ` Tables were also found on ${quotedNames(others, MOST_LISTED)} (--sheet). Each can be taken as a run (--all-sheets).`
      : '';
  const sheetNotes =
    sheets.length > 1 && !isChosen
      ? [`Sheet ${quoted(table.sheet.name)} of ${sheets.length} was read.${also}${hiddenNote}`]
      : [];
  return {
    surveyed,
    table,
    roles,
    runSheets: others.length > 0 ? runs.map(({ name }) => name) : [],
    elsewhere: hiddenNote,
    notes: [...sheetNotes, ...table.notes, ...roles.notes],
  };
}

function givenName(choices: ImportChoices, sheet: string, vessel: string): string | undefined {
  const name = toldOf(choices, 'name', sheet, vessel)?.value;
  return typeof name === 'string' && name !== '' ? name : undefined;
}

/** Other sheets of the same day are likely further vessels of this test, where those of other days are other tests. */
function sheetDoubts(survey: Survey, { runSheets, table }: ChosenTable): Doubt[] {
  const dateOn = (name: string): unknown =>
    survey
      .statementsOf(
        survey.sheets.findIndex((own) => own.name === name),
        true,
      )
      .find(({ value }) => readStamp(value)?.date)?.value;
  const others = runSheets.filter((name) => name !== table.sheet.name);
  if (others.length === 0 || others.some((name) => dateOn(name) !== dateOn(table.sheet.name))) return [];
  return [
    {
      about: 'sheets',
      text: `${others.length > 1 ? 'Do' : 'Does'} ${listSome(others.map(quoted))} belong to this test too? Only ${quoted(table.sheet.name)} was read.`,
      cells: [],
      flag: '--all-sheets',
      answers: [{ label: 'No, only this sheet', choices: { sheet: table.sheet.name } }],
    },
  ];
}

export function mapOf(survey: Survey, needs: Needs, chosen = chooseTable(survey, needs)): SheetMap {
  const { choices, tables } = survey;
  const { table, roles, elsewhere } = chosen;
  checkRoles(table, roles, needs, elsewhere);
  const { sides, vessels } = vesselsIn(table, roles);
  const here = tables.indexOf(chosen.surveyed);
  const hasReadings = tables.map((own, k) => k === here || (own !== undefined && succeeded(own) && holdsReadings(own)));
  const statements = tables.flatMap((own, k) =>
    k === here ? survey.statementsOf(k, true) : own && !hasReadings[k] ? survey.statementsOf(k, false) : [],
  );
  const sheets = survey.sheets.with(here, table.turnedFrom ?? table.sheet);
  const runSheets = sheets.filter((_, k) => hasReadings[k]).map(({ name }) => name);
  const { vessels: facts, doubts, ...ofSheet } = findFacts({ table, sheets, statements, runSheets, choices }, vessels);
  return {
    ...chosen,
    ...ofSheet,
    sides,
    vessels: vessels.map((vessel, k) => ({
      ...vessel,
      ...facts[k],
      givenName: givenName(choices, table.sheet.name, vessel.name),
    })),
    doubts: [...sheetDoubts(survey, chosen), ...columnDoubts(table, roles, choices, needs), ...doubts],
  };
}
