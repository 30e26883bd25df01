import { InputError } from '../input/input-error';
import { clamp } from '../numerics/vectors';
import { listSome, quoted, quotedNames, rowList } from '../text/words';
import { rateTimeUnit } from '../units/time';
import type { ImportChoices } from './choices';
import { checkRoles } from './columns/check-roles';
import { undiluted } from './columns/dilution';
import { inNitrogen } from './columns/nitrogen-units';
import { readNumberColumn } from './columns/number-column';
import { inMilligramsOfOxygen } from './columns/oxygen-saturation';
import { remarksIn } from './columns/remarks';
import { watchedReader } from './columns/watched-columns';
import { ROLE_LABELS, VARIABLES, WATCHED } from './experiment';
import type { ChosenTable } from './layout/choose-table';
import { stretchesOfClock } from './layout/restarted-clock';
import { factReader } from './layout/sheet-facts';
import { columnBeside, sidesOf } from './layout/side-by-side';
import { columnList } from './layout/table';
import type { Needs } from './needs';
import { readTimeColumn } from './time/time-column';
import { assemble, type ColumnSeries, type WholeTest } from './whole-test';

const TITLE_ROWS = 6;

interface BuiltTests {
  tests: WholeTest[];
  notes: string[];
  stamped: boolean;
}

export function buildTests(
  { table, roles, elsewhere }: ChosenTable,
  choices: ImportChoices,
  needs: Needs,
  fileName: string,
): BuiltTests {
  checkRoles(table, roles, needs, elsewhere);
  const { belowLimit: asked = 'bound' } = choices;
  const belowLimit = asked === 'bound' && !needs.fitsBounds ? 'half' : asked;
  const notes: string[] = [];
  const sides = sidesOf(roles.columns, table.place).map(({ name, alias, columns }, k, all) => {
    const time = columns.time && readTimeColumn(table, columns.time, choices);
    const stated = VARIABLES.flatMap((variable): ColumnSeries[] => {
      const column = columns[variable];
      if (!column) return [];
      const read = readNumberColumn(table, column, { ...choices, belowLimit }, needs.words?.[variable]);
      return [{ variable, column, read: { ...read, unit: choices.units?.[variable] || read.unit } }];
    });
    const assayed = undiluted(stated, roles.columns.dilution, table, roles.split.rows, choices);
    const withOxygen = assayed.map((own) => inMilligramsOfOxygen(own, table, choices));
    const series = inNitrogen(withOxygen, table, roles.split.rows, choices);
    notes.push(...(time?.notes ?? []), ...series.flatMap(({ read }) => read.notes));
    const readers = WATCHED.flatMap((what) => {
      const column = columnBeside(roles.columns[what], all, k);
      return column ? [{ what, read: watchedReader(what, column, table, choices, notes) }] : [];
    });
    const watchedIn = (rows: readonly number[]): WholeTest['watched'] =>
      time && readers.length > 0
        ? Object.fromEntries(readers.map(({ what, read }) => [what, read(rows, time)]).filter(([, own]) => own))
        : undefined;
    return { name, alias, time, series, watchedIn };
  });

  const built: WholeTest[] = [];
  const empty: string[] = [];
  const leftOut = new Set<number>();
  const against = needs.axis ?? 'S';
  const factsOf = factReader(table, roles, choices);
  const title = table.sheet.rows
    .slice(0, clamp(table.headerRow - 1, 0, TITLE_ROWS))
    .flat()
    .join(' ');
  const [{ time: clock, series: leading }] = sides;
  const groups = [...roles.split.rows].flatMap(([label, rows]): [string, readonly number[]][] => {
    const isAllowed = clock && !clock.stamped && leading.length > 0 && choices.splitBy !== null && !choices.fromFormat1;
    const stretches = isAllowed && stretchesOfClock(rows, clock.timesOf(rows).times, leading[0].read.values);
    if (!stretches) return [[label, rows]];
    notes.push(
      `Time goes backwards at row ${table.rowNumbers[stretches[1][0]]} while the readings run on, as when a timer starts again. Each stretch was taken as a run with its own clock; correct the times to join them.`,
    );
    return stretches.map((own) => [
      [label, `run from row ${table.rowNumbers[own[0]]}`].filter(Boolean).join(', '),
      own,
    ]);
  });
  for (const [label, rows] of groups) {
    const facts = factsOf(rows);
    for (const side of sides) {
      const name = [choices.sheetRun && table.sheet.name, label, side.name].filter(Boolean).join(', ') || fileName;
      const { test, notes: own, unplaced } = assemble(table, name, rows, side.time, against, side.series);
      if (!test.time) test.timeUnit = rateTimeUnit(test.units.rate) ?? choices.timeUnit ?? null;
      if (test.rows.length === 0) empty.push(quoted(name));
      else {
        const alias = side.alias && [label, side.alias].filter(Boolean).join(', ');
        const remarks = side.time && remarksIn(table, rows, side.time, roles.split.columns);
        const described = {
          ...test,
          alias,
          facts,
          title,
          remarks,
          isDated: side.time?.isDated,
          watched: side.watchedIn(rows),
        };
        built.push(roles.condition === undefined ? described : atTemperature(described, roles.condition));
        notes.push(...own);
        for (const row of unplaced) leftOut.add(row);
      }
    }
  }
  const tests = withoutSingleSamples(built, notes);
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
  if (tests.length > 1 && !needs.takesAnyQuantity) {
    const labels = roles.split.columns.map(({ header }) => quoted(header)).join(' and ');
    const how = labels
      ? `split by ${labels}`
      : table.unfolded
        ? 'one a row'
        : groups.length > 1
          ? 'one below another'
          : 'side by side';
    const names = tests.map(({ name }) => (name.includes(', ') ? quoted(name) : name));
    notes.push(`The table holds ${tests.length} tests, ${how}: ${listSome(names, 12)}.`);
  }
  return { tests, notes, stamped: sides.some(({ time }) => time?.stamped) };
}

function atTemperature(test: WholeTest, celsius: number): WholeTest {
  return {
    ...test,
    values: { ...test.values, condition: new Float64Array(test.rows.length).fill(celsius) },
    units: { ...test.units, condition: '°C' },
    identities: { ...test.identities, condition: { column: 'Temperature', unit: '°C' } },
  };
}

/** A test sampled at one time has no rate, and would stop the analysis of all the others. */
function withoutSingleSamples(tests: WholeTest[], notes: string[]): WholeTest[] {
  const single = tests.filter(({ time }) => time && time[0] === time.at(-1));
  if (single.length === 0 || single.length === tests.length) return tests;
  notes.push(`Left out for being sampled at only one time: ${quotedNames(single, 12)}.`);
  return tests.filter((test) => !single.includes(test));
}
