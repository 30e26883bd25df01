import { attempt, InputError, succeeded } from '../../input/input-error';
import { clamp, largest, smallest } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { SECONDS } from '../../units/time';
import type { ImportChoices } from '../choices';
import { timeColumns } from '../columns/clock-columns';
import { ROLES } from '../experiment';
import { statementsOffTable, statementsOn, type Statement } from '../facts/statements';
import { correctedSheet } from '../formats/corrections';
import type { Sheet } from '../formats/sheet';
import { tableOf } from '../layout/read-table';
import { oneTest, splitTests, type Split } from '../layout/split-tests';
import { columnByReference, type Column, type Table } from '../layout/table';
import { resultCache } from '../result-cache';
import { readTimeColumn } from '../time/time-column';
import { columnsByCourse } from './course-evidence';
import { partsOf, type Chosen, type Parts } from './parts';
import { tableAsTold, withColumns } from './told-columns';
import { withClockByEvidence } from './unnamed-clock';
import { workedColumns } from './worked-columns';

/** All that is guessed about one sheet's table, whatever the kind of test. */
export interface TableSurvey extends Parts {
  table: Table;
  chosen: Chosen;
  /** The lab's own means and deviations of other columns. */
  worked: Column[];
  /** The words above the table. */
  title: string;
}

/** All that is guessed about a file. */
export interface Survey {
  fileName: string;
  choices: ImportChoices;
  /** With the user's corrections. */
  sheets: Sheet[];
  /** Each sheet's table, or why it has none. Undefined for a hidden sheet that was not chosen. */
  tables: (TableSurvey | InputError | undefined)[];
  /** What a sheet states outside its table, or anywhere if that table is not one of readings. */
  statementsOf(sheet: number, hasReadings: boolean): Statement[];
}

const TITLE_ROWS = 6;

function titleOf({ sheet, turnedFrom, headerRow, columns }: Table): string {
  const firstRow = turnedFrom ? (columns.find(({ content }) => content !== 'empty')?.index ?? 0) : headerRow - 1;
  return (turnedFrom ?? sheet).rows
    .slice(0, clamp(firstRow, 0, TITLE_ROWS))
    .flat()
    .join(' ');
}

function chosenIn(table: Table, { columns = {} }: ImportChoices): Chosen {
  return Object.fromEntries(
    ROLES.flatMap((role) =>
      columns[role] ? [[role, columns[role].map((name) => columnByReference(table, name))]] : [],
    ),
  );
}

function clockOf(open: Table, chosen: Chosen): Column[] {
  const told = open.columns.filter((own) => own.told?.quantity === 'time');
  if (chosen.time ?? told.length > 0) return chosen.time ?? told;
  return chosen.rate?.length
    ? []
    : timeColumns(
        open,
        open.columns,
        open.columns.some(({ meaning }) => meaning?.kind === 'rate'),
      );
}

/** How a table with a clock falls into tests. */
export function timedSplit(
  table: Table,
  choices: ImportChoices,
  clock: Column,
  taken: readonly Column[],
  given?: Column,
): Split {
  const candidates = table.columns.filter((own) => !taken.includes(own) && own.told?.quantity !== 'ignored');
  return splitTests(table, choices, { axis: clock, isTimed: true, given, candidates, poolsLoneReplicates: false });
}

function secondsIn(table: Table, clock: Column, rows: readonly number[], choices: ImportChoices): number {
  const span = attempt(() => {
    const { unit, timesOf } = readTimeColumn(table, clock, choices);
    const times = timesOf(rows).times.filter(Number.isFinite);
    return (largest(times) - smallest(times)) * (unit ? SECONDS[unit] : NaN);
  });
  return succeeded(span) ? span : NaN;
}

function surveyTable(read: Table, choices: ImportChoices): TableSurvey {
  const told = withClockByEvidence(tableAsTold(read, choices));
  const title = titleOf(told);
  const workedIndices = workedColumns(told).map(({ index }) => index);
  const look = (table: Table): { chosen: Chosen; open: Table; time: Column[]; split: Split } => {
    const chosen = chosenIn(table, choices);
    const taken = Object.values(chosen).flat();
    const isOpen = (own: Column): boolean =>
      !own.hidden && own.told?.quantity !== 'ignored' && !taken.includes(own) && !workedIndices.includes(own.index);
    const open = { ...table, columns: table.columns.filter(isOpen) };
    const time = clockOf(open, chosen);
    const split = time.length > 0 ? timedSplit(table, choices, time[0], [...taken, ...time]) : oneTest(table);
    return { chosen, open: { ...open, columns: [...open.columns, ...(chosen.time ?? [])] }, time, split };
  };
  const byName = look(told);
  const [rows] = byName.split.rows.values();
  const free = byName.open.columns.filter((own) => !byName.time.includes(own) && !byName.split.columns.includes(own));
  const byCourse =
    byName.time.length > 0 && !choices.columns?.S
      ? columnsByCourse(told, free, rows, secondsIn(told, byName.time[0], rows, choices), title)
      : [];
  const table = withColumns(told, byCourse);
  const { chosen, open, time, split } = table === told ? byName : look(table);
  return {
    table,
    chosen,
    title,
    worked: workedIndices.map((index) => table.columns.find((own) => own.index === index) as Column),
    ...partsOf(open, chosen, time, split, title),
  };
}

const surveys = resultCache<readonly Sheet[], Survey>(3);

/** Guesses once where everything stands in a file. Every kind of test reads from this. */
export function surveyOf(given: readonly Sheet[], fileName: string, choices: ImportChoices): Survey {
  return surveys(given, JSON.stringify([fileName, choices]), () => {
    const placeOf = ({ name }: Sheet): string => (given.length > 1 ? `${fileName}, sheet ${quoted(name)}` : fileName);
    // What is said of rows and columns by their places is meant for the chosen sheet alone.
    const forOthers = { marks: choices.marks, includeHidden: choices.includeHidden };
    const isMeant = ({ name }: Sheet): boolean => (choices.sheet ?? name) === name;
    const tables = given.map((sheet) => {
      const own = isMeant(sheet) ? choices : forOthers;
      return sheet.hidden && sheet.name !== choices.sheet
        ? undefined
        : attempt(() => surveyTable(tableOf(sheet, placeOf(sheet), own), own));
    });
    const sheets = given.map((sheet) => {
      const corrected = choices.corrected?.filter(
        (own) => own.sheet !== undefined || (isMeant(sheet) && given.length === 1),
      );
      const outcome = attempt(() => correctedSheet(sheet, placeOf(sheet), { corrected, ignored: choices.ignored }));
      return succeeded(outcome) ? outcome : sheet;
    });
    const statements = new Map<string, Statement[]>();
    const statementsOf = (k: number, hasReadings: boolean): Statement[] => {
      const surveyed = tables[k];
      const table = surveyed && succeeded(surveyed) && hasReadings ? surveyed.table : undefined;
      const key = `${k} ${hasReadings}`;
      if (!statements.has(key))
        statements.set(
          key,
          table ? statementsOn(table.turnedFrom ?? table.sheet, table) : statementsOffTable(sheets[k]),
        );
      return statements.get(key) ?? [];
    };
    return { fileName, choices, sheets, tables, statementsOf };
  });
}

/** Any other sheet may hold the facts of those that do. */
export function holdsReadings({ columns, table }: TableSurvey): boolean {
  const isTimed = columns.time.length > 0 && table.rows.length > 1 && columns.series.length > 0;
  return (
    isTimed ||
    (table.rows.length > 2 &&
      columns.response.length > 0 &&
      columns.dose.length + columns.testTemperature.length + columns.substrate.length > 0)
  );
}
