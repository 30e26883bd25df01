import { InputError } from '../input/input-error';
import { listSome, quoted, quotedNames, rowList } from '../text/words';
import { rateTimeUnit } from '../units/time';
import { conversionFactor } from '../units/unit';
import type { ImportChoices } from './choices';
import { undiluted } from './columns/dilution';
import { inNitrogen } from './columns/nitrogen-units';
import { readNumberColumn } from './columns/number-column';
import { inMilligramsOfOxygen } from './columns/oxygen-saturation';
import { remarksIn } from './columns/remarks';
import { watchedReader } from './columns/watched-columns';
import { WORD_VALUES } from './columns/word-values';
import { ROLE_LABELS, VARIABLES, WATCHED, type Fact } from './experiment';
import { toldOf } from './facts/told-facts';
import { stretchesOfClock } from './layout/restarted-clock';
import { columnBeside } from './layout/side-by-side';
import { columnList } from './layout/table';
import type { SheetMap, Vessel } from './map/sheet-map';
import type { Needs } from './needs';
import type { Doubt, Question } from './question';
import { withoutSlippedTime } from './time/slipped-time';
import type { TimeColumn } from './time/test-times';
import { readTimeColumn } from './time/time-column';
import { assemble, type ColumnSeries, type WholeTest } from './whole-test';

export interface ReadTests {
  tests: WholeTest[];
  notes: string[];
  stamped: boolean;
  doubts: Doubt[];
  /** The kind of test does not hang on these, but no result can be given until they are answered. */
  unanswered: Question[];
}

interface ReadSide {
  time?: TimeColumn;
  series: ColumnSeries[];
  watchedIn(rows: readonly number[], time: TimeColumn): WholeTest['watched'];
}

/** A dose that is within this share of the first reading is that of the substrate itself. */
const OWN_DOSE = 0.25;

function readSide(
  { table, roles, sides }: SheetMap,
  k: number,
  choices: ImportChoices,
  needs: Needs,
  { notes, unanswered }: ReadTests,
): ReadSide {
  const { columns } = sides[k];
  const { belowLimit: asked = 'bound' } = choices;
  const belowLimit = asked === 'bound' && !needs.fitsBounds ? 'half' : asked;
  const time = columns.time && readTimeColumn(table, columns.time, choices);
  const stated = VARIABLES.flatMap((variable): ColumnSeries[] => {
    const column = columns[variable];
    if (!column) return [];
    const read = readNumberColumn(table, column, { ...choices, belowLimit }, WORD_VALUES[variable]);
    return [{ variable, column, read: { ...read, unit: choices.units?.[variable] || read.unit } }];
  });
  const assayed = undiluted(stated, roles.columns.dilution, table, roles.split.rows, choices);
  const readers = WATCHED.flatMap((what) => {
    const column = columnBeside(roles.columns[what], sides, k);
    return column ? [{ what, read: watchedReader(what, column, table, choices, notes) }] : [];
  });
  notes.push(...(time?.notes ?? []));
  unanswered.push(...(time?.unanswered ?? []));
  return {
    time,
    series: inNitrogen(assayed, table, roles.split.rows, choices, unanswered),
    watchedIn: (rows, clock) =>
      readers.length > 0
        ? Object.fromEntries(readers.map(({ what, read }) => [what, read(rows, clock)]).filter(([, own]) => own))
        : undefined,
  };
}

/** A vessel's rows as one run, or as several where its timer was started again. */
function runsIn(
  { table }: SheetMap,
  { rows }: Vessel,
  { time, series }: ReadSide,
  choices: ImportChoices,
  notes: string[],
): [string, readonly number[]][] {
  const isAllowed = time && !time.stamped && series.length > 0 && choices.splitBy !== null;
  const stretches = isAllowed && stretchesOfClock(rows, time.timesOf(rows).times, series[0].read.values);
  if (!stretches) return [['', rows]];
  notes.push(
    `Time goes backwards at row ${table.rowNumbers[stretches[1][0]]} while the readings run on, as when a timer starts again. Each stretch was taken as a run with its own clock; correct the times to join them.`,
  );
  return stretches.map((own) => [`run from row ${table.rowNumbers[own[0]]}`, own]);
}

/** Follows a map from the cells to the readings of each vessel. */
export function readMap(map: SheetMap, choices: ImportChoices, needs: Needs, fileName: string): ReadTests {
  const { table, roles, vessels } = map;
  const read: ReadTests = { tests: [], notes: [], stamped: false, doubts: [], unanswered: [] };
  const { notes } = read;
  const sides = map.sides.map((_, k) => readSide(map, k, choices, needs, read));
  const against = needs.axis ?? 'S';
  const empty: string[] = [];
  const leftOut = new Set<number>();
  for (const vessel of vessels) {
    const side = sides[vessel.side];
    const { facts } = vessel;
    // Solids that the user has given for a vessel take the place of its column.
    const isSludgeTold =
      facts.some(({ name }) => name === 'sludge') && toldOf(choices, 'sludge', table.sheet.name, vessel.name);
    const series = side.series
      .filter(({ variable }) => variable !== 'X' || !isSludgeTold)
      .map((own) => inMilligramsOfOxygen(own, table, vessel, choices, read.unanswered));
    notes.push(...series.flatMap((own) => own.read.notes));
    for (const [run, rows] of runsIn(map, vessel, side, choices, notes)) {
      const { label } = vessel;
      const parts = vessel.givenName ? [vessel.givenName, run] : [label, run, map.sides[vessel.side].name];
      const name = [choices.sheetRun && table.sheet.name, ...parts].filter(Boolean).join(', ') || fileName;
      const clock = map.sides[vessel.side].columns.time;
      const time = side.time && clock && withoutSlippedTime(side.time, rows, series, { table, clock }, read);
      const { test, notes: own, unplaced } = assemble(table, name, rows, time, against, series);
      if (!test.time) test.timeUnit = rateTimeUnit(test.units.rate) ?? choices.timeUnit ?? null;
      if (test.rows.length === 0) {
        empty.push(quoted(name));
        continue;
      }
      const remarks = time && remarksIn(table, rows, time, roles.split.columns);
      const alias = vessel.givenName ? vessel.name : vessel.alias;
      const { title } = map.surveyed;
      read.tests.push({
        ...test,
        alias,
        vessel: vessel.name,
        facts,
        title,
        remarks,
        pressure: vessel.airAndSalt.pressure,
        isDated: time?.isDated,
        watched: time && side.watchedIn(rows, time),
      });
      notes.push(...own);
      if (time === side.time) for (const row of unplaced) leftOut.add(row);
    }
  }
  const tests = withConditions(withoutSingleSamples(read.tests, notes), map, needs);
  if (tests.length === 0)
    throw new InputError(
      `${table.place} has no row with numbers in all of ${columnList(Object.values(roles.columns).flat())}.`,
    );
  if (leftOut.size > 0) {
    const what = tests[0].time ? 'time' : against === 'S' ? 'concentration' : ROLE_LABELS[against].toLowerCase();
    notes.push(`Left out ${rowList([...leftOut].sort((a, b) => a - b))}: no ${what} is given.`);
  }
  if (empty.length > 0)
    notes.push(
      `${listSome(empty, 12)} ${empty.length > 1 ? 'have no complete reading and were' : 'has no complete reading and was'} left out.`,
    );
  if (tests.length > 1 && !needs.takesAnyQuantity) notes.push(layoutNote(tests, map));
  return { ...read, tests, notes: [...new Set(notes)], stamped: sides.some(({ time }) => time?.stamped) };
}

function layoutNote(tests: readonly WholeTest[], { table, roles, sides }: SheetMap): string {
  const labels = roles.split.columns.map(({ header }) => quoted(header)).join(' and ');
  const how = labels
    ? `split by ${labels}`
    : table.unfolded
      ? 'one a row'
      : tests.length > sides.length
        ? 'one below another'
        : 'side by side';
  const names = tests.map(({ name }) => (name.includes(', ') ? quoted(name) : name));
  return `The table holds ${tests.length} tests, ${how}: ${listSome(names, 12)}.`;
}

/** Where no column holds the condition, each vessel's own temperature or dose stands in for it. */
function withConditions(tests: WholeTest[], { table, roles }: SheetMap, { conditionOfVessel }: Needs): WholeTest[] {
  if (!conditionOfVessel || roles.columns.condition.length > 0) return tests;
  const isOwnDose = (fact: Fact, { values, units }: WholeTest): boolean =>
    fact.name === 'dose' &&
    Math.abs((fact.value * (conversionFactor(fact.unit, units.S ?? fact.unit) ?? NaN)) / (values.S?.[0] ?? NaN) - 1) <
      OWN_DOSE;
  const facts = tests.map((test) => test.facts?.find(({ name }) => name === conditionOfVessel));
  const lacking = tests.filter((_, k) => !facts[k]);
  if (lacking.length > 0 || facts.filter((fact, k) => fact && isOwnDose(fact, tests[k])).length > tests.length / 2)
    throw new InputError(
      `${table.place}: no condition column was found, and no ${conditionOfVessel} is known for ${lacking.length < tests.length && lacking.length > 0 ? quotedNames(lacking) : 'each vessel'}; its columns are ${columnList(table.columns)}. Choose the column (--column condition=NAME). ` +
        'If each file is one test, put their rows in one table with a column for the dose, temperature or day.',
    );
  return tests.map((test, k) => {
    const fact = facts[k];
    const [column, unit] = fact?.name === 'dose' ? ['Dose', fact.unit] : ['Temperature', '°C'];
    return {
      ...test,
      values: { ...test.values, condition: new Float64Array(test.rows.length).fill(Number(fact?.value)) },
      units: { ...test.units, condition: unit },
      identities: { ...test.identities, condition: { column, unit } },
    };
  });
}

/** A test sampled at one time has no rate, and would stop the analysis of all the others. */
function withoutSingleSamples(tests: WholeTest[], notes: string[]): WholeTest[] {
  const single = tests.filter(({ time }) => time && time[0] === time.at(-1));
  if (single.length === 0 || single.length === tests.length) return tests;
  notes.push(`Left out for being sampled at only one time: ${quotedNames(single, 12)}.`);
  return tests.filter((test) => !single.includes(test));
}
