import type { ImportChoices } from '../choices';
import { amountsIn } from '../columns/amounts';
import type { DateReadings, Fact } from '../experiment';
import type { Place, Sheet } from '../formats/sheet';
import type { Column, Table } from '../layout/table';
import type { Doubt } from '../question';
import { airAndSaltIn, type AirAndSalt } from './air-and-salt';
import { namedIn, ownersOf, type Claimant } from './attribution';
import { findDate } from './date';
import { findDoses } from './dose';
import { doubtsOn, type Asked } from './fact-doubts';
import { NEARNESS, referenceTo, type Finding, type Heard } from './finding';
import { sizesIn } from './sizes';
import { findSludge } from './sludge';
import type { Statement } from './statements';
import { steadyStatement } from './steady-columns';
import { findTemperature } from './temperature';
import { toldFinding, toldOf } from './told-facts';

/** A sheet with its table, in its workbook. */
export interface Surroundings {
  table: Table;
  sheets: readonly Sheet[];
  /** Those of this sheet, and of the sheets that have no readings. */
  statements: readonly Statement[];
  /** The names of all the sheets that have readings. */
  runSheets: readonly string[];
  choices: ImportChoices;
}

export interface PlacedVessel extends Claimant {
  /** Positions among the table's rows. */
  rows: readonly number[];
  /** Where its name stands, if a column holds the names. */
  labelCell?: Place;
  /** The columns beside its readings that may state a fact of it. */
  beside: readonly Column[];
}

export interface FoundFacts {
  vessels: { facts: Fact[]; airAndSalt: AirAndSalt }[];
  /** The sizes of the tank or the carriers, which hold for the whole sheet. */
  sizes: Fact[];
  dateReadings?: DateReadings;
  doubts: Doubt[];
}

/** A sheet called "12 °C". */
function inSheetName({ sheet: { name } }: Table): Fact | undefined {
  const degrees = amountsIn(name).find(({ unit }) => unit === '°C');
  const isTemperature =
    degrees &&
    degrees.value < 100 &&
    (/°|º|deg|℃/.test(name) || (/^(T ?=? ?)?[\d.,]+ ?C$/.test(name) && degrees.value >= 4));
  return isTemperature ? { name: 'temperature', value: degrees.value, source: 'the sheet’s name' } : undefined;
}

/** The heading of a vessel, as a statement. */
function headingOf({ name, title, labelCell, block }: PlacedVessel, table: Table): Heard {
  const { row, column } = title ?? labelCell ?? { row: block.top - 1, column: block.left };
  const statement = {
    row,
    column,
    sheet: table.sheet.name,
    label: 'Temperature',
    context: '',
    unit: '',
    value: name,
    mark: table.decimalMark,
  };
  return { ...statement, nearness: NEARNESS.ofVessel, address: referenceTo(statement, statement.sheet) };
}

function heardByEach({ table, statements, runSheets }: Surroundings, vessels: readonly PlacedVessel[]): Heard[][] {
  const here = table.sheet.name;
  const sheetNamed = namedIn(runSheets);
  const sheetsOf = (own: Statement): string[] | undefined =>
    own.sheet === here ? undefined : sheetNamed(own)?.map((k) => runSheets[k]);
  const ofThisSheet = statements.filter((own) => sheetsOf(own)?.includes(here) ?? true);
  const owners = ownersOf(ofThisSheet, here, vessels, table.otherHeaderRows ?? []);
  const inColumns = vessels.map(({ beside, rows }) =>
    beside.flatMap((column) => steadyStatement(table, column, rows) ?? []),
  );
  const isAlikeForAll = ({ header, value }: Statement): boolean =>
    inColumns.every((all) => all.some((own) => own.header === header && own.value === value));
  return vessels.map((vessel, k) => {
    const nearnessOf = (own: Statement): number => {
      if (own.header !== undefined) return isAlikeForAll(own) ? NEARNESS.ofColumn : NEARNESS.ofVessel;
      const whose = owners.get(own);
      if (whose) return whose.includes(k) ? NEARNESS.ofVessel : NEARNESS.ofOtherVessel;
      return own.sheet === here || sheetsOf(own) ? NEARNESS.ofSheet : NEARNESS.ofWorkbook;
    };
    const inHeading = amountsIn(vessel.name, table.decimalMark)
      .filter(({ unit }) => unit.startsWith('°') && vessels.length > 1)
      .map(({ typed, unit }) => ({ ...headingOf(vessel, table), value: typed, unit }));
    return [
      ...inHeading,
      ...[...ofThisSheet, ...inColumns[k]].map((own) => ({
        ...own,
        nearness: nearnessOf(own),
        address: referenceTo(own, here),
      })),
    ];
  });
}

/** Each vessel's sludge, temperature, dose and date, with their cells. Nothing passes from one vessel to another without a question. */
export function findFacts(surroundings: Surroundings, vessels: readonly PlacedVessel[]): FoundFacts {
  const { table, choices } = surroundings;
  const heard = heardByEach(surroundings, vessels);
  const each = <F extends Finding>(fact: Asked | 'dose', find: (own: Heard[], k: number) => F): (F | Finding)[] =>
    vessels.map(({ name }, k) => {
      const told = toldOf(choices, fact, table.sheet.name, name);
      return told ? toldFinding(told, heard[k], surroundings) : find(heard[k], k);
    });
  const ofSheetName = inSheetName(table);
  const doses = findDoses(
    vessels.map((vessel, k) => ({ name: vessel.name, heading: headingOf(vessel, table), heard: heard[k] })),
  );
  const findings = {
    temperature: each('temperature', (own) => {
      const found = findTemperature(own);
      return !found.fact && ofSheetName ? { fact: ofSheetName } : found;
    }),
    sludge: each('sludge', (own) => findSludge(own, vessels.length > 1)),
    date: each('date', (own) => findDate(own, choices.dateOrder)),
    dose: each('dose', (_, k) => ({ fact: doses[k] })),
  };
  const [firstDate] = findings.date;
  return {
    vessels: vessels.map((_, k) => ({
      facts: Object.values(findings).flatMap((own) => own[k].fact ?? []),
      airAndSalt: airAndSaltIn(heard[k].filter(({ sheet }) => sheet === table.sheet.name)),
    })),
    sizes: sizesIn(heard[0].filter(({ header }) => header === undefined)),
    dateReadings: 'readings' in firstDate ? firstDate.readings : undefined,
    doubts: (['sludge', 'temperature', 'date'] as const).flatMap((about) =>
      doubtsOn(about, findings[about], vessels, table.sheet.name, choices),
    ),
  };
}
