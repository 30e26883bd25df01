import { InputError } from '../input/input-error';
import { largest, smallest } from '../numerics/vectors';
import type { ImportChoices } from './choices';
import { ROLE_LABELS, ROLES, VARIABLES, type Experiment, type Role, type Variable } from './experiment';
import type { Needs } from './needs';
import { readNumberColumn, type NumberColumn } from './number-column';
import type { Roles } from './roles';
import { identityOf } from './series-identity';
import { listSome, quoted, rowList } from './sheet';
import { rowsByLabel } from './split-tests';
import { columnList, type Column, type Table } from './table';
import { readTimeColumn, type TimeColumn } from './time-column';
import { rateTimeUnit } from './units';

/** One test with every reading, before the window and exclusions. */
export interface WholeTest extends Experiment {
  /** What the rows stand against when there is no time. */
  against: Variable;
  /** The column that each variable came from, counted from 1. */
  columns: Partial<Record<Variable, number>>;
}

export function missingRoles({ columns }: Roles, { required, axis = 'S' }: Needs): readonly Role[] | undefined {
  const missing = required.find((options) => options.every((role) => columns[role].length === 0));
  return missing ?? (columns.time.length === 0 && columns[axis].length === 0 ? [axis] : undefined);
}

export function buildTests(
  table: Table,
  roles: Roles,
  choices: ImportChoices,
  needs: Needs,
  fileName: string,
): { tests: WholeTest[]; notes: string[]; stamped: boolean } {
  checkRoles(table, roles, needs);
  const used = Object.values(roles.columns).flat();
  const { belowLimit: asked = 'bound' } = choices;
  const belowLimit = asked === 'bound' && !needs.fitsBounds ? 'half' : asked;
  const numbers = new Map<Column, NumberColumn>();
  for (const variable of VARIABLES)
    for (const column of roles.columns[variable])
      numbers.set(column, readNumberColumn(table, column, { ...choices, belowLimit }, needs.words?.[variable]));
  const times = new Map(roles.columns.time.map((column) => [column, readTimeColumn(table, column, choices)]));
  const notes: string[] = [];
  const across = largest(ROLES.map((role) => roles.columns[role].length));
  const leading = Object.values(roles.columns).findLast((columns) => columns.length === across) ?? used;

  const tests: WholeTest[] = [];
  for (const [label, rows] of rowsByLabel(table, roles.split)) {
    for (let k = 0; k < across; k++) {
      const columnFor = (role: Role): Column | undefined => roles.columns[role][roles.columns[role].length > 1 ? k : 0];
      const name = [label, across > 1 ? sideLabel(leading, k) : ''].filter(Boolean).join(', ') || fileName;
      const timeColumn = columnFor('time');
      const sources = VARIABLES.flatMap((variable) => {
        const column = columnFor(variable);
        const read = column && numbers.get(column);
        return column && read ? [{ variable, column, read }] : [];
      });
      const test = assemble(table, name, rows, timeColumn && times.get(timeColumn), needs.axis ?? 'S', sources, notes);
      for (const { variable, read } of sources) test.units[variable] = choices.units?.[variable] || read.unit;
      test.identities = Object.fromEntries(
        sources.map(({ variable, column }) => [variable, identityOf(column, test.units[variable])]),
      );
      if (!test.time) test.timeUnit = rateTimeUnit(test.units.rate) ?? choices.timeUnit ?? null;
      if (test.rows.length > 0) tests.push(test);
      else notes.push(`${quoted(name)} has no complete reading and was left out.`);
    }
  }
  if (tests.length === 0) throw new InputError(`${table.place} has no row with numbers in all of ${columnList(used)}.`);
  if (tests.length > 1) {
    const how = roles.split ? `split by ${quoted(roles.split.header)}` : 'side by side';
    notes.push(
      `The table holds ${tests.length} tests, ${how}: ${listSome(
        tests.map(({ name }) => name),
        12,
      )}.`,
    );
  }
  return {
    tests,
    stamped: [...times.values()].some((column) => column.stamped),
    notes: [...[...times.values(), ...numbers.values()].flatMap((column) => column.notes), ...notes],
  };
}

function checkRoles(table: Table, roles: Roles, needs: Needs): void {
  const { place, columns, headerRow } = table;
  const missing = missingRoles(roles, needs);
  if (missing) {
    const wordy = columns.find(
      ({ meaning, content }) =>
        (content === 'words' || content === 'empty') && missing.some((role) => role === meaning?.kind),
    );
    const cause = wordy
      ? `column ${quoted(wordy.header)} holds no numbers`
      : headerRow === 0
        ? 'the table has no header'
        : `its columns are ${columnList(columns)}`;
    const wanted = missing.map((role) => ROLE_LABELS[role].toLowerCase()).join(' or ');
    throw new InputError(
      `${place}: no ${wanted} column was found; ${cause}. Choose the column (--column ${missing[0]}=${headerRow === 0 ? 'NUMBER' : 'NAME'}).`,
    );
  }
  const used = Object.values(roles.columns).flat();
  const twice = used.find((column, i) => used.indexOf(column) !== i);
  if (twice) throw new InputError(`${place}: column ${quoted(twice.header)} has been given two roles.`);
  const mayBeWords = VARIABLES.flatMap((variable) => (needs.words?.[variable] ? roles.columns[variable] : []));
  const wordy = used.find(
    (column) =>
      column.content !== 'numbers' &&
      !mayBeWords.includes(column) &&
      !(column.content === 'stamps' && roles.columns.time.includes(column)),
  );
  if (wordy) throw new InputError(`${place}: column ${quoted(wordy.header)} holds no numbers.`);
  const counts = new Set(ROLES.map((role) => roles.columns[role].length).filter((count) => count > 1));
  if (counts.size > 1) {
    throw new InputError(
      `${place}: the columns ${columnList(used)} do not pair up into tests. Choose the columns of one test (--column).`,
    );
  }
}

function sideLabel(columns: readonly Column[], k: number): string {
  const distinct = (labels: (string | undefined)[]): boolean =>
    new Set(labels).size === labels.length && labels.every(Boolean);
  const labels = [columns.map(({ name }) => name), columns.map(({ group }) => group)].find(distinct);
  return labels?.[k] ?? `Test ${k + 1}`;
}

function assemble(
  table: Table,
  name: string,
  rows: readonly number[],
  time: TimeColumn | undefined,
  against: Variable,
  sources: readonly { variable: Variable; column: Column; read: NumberColumn }[],
  notes: string[],
): WholeTest {
  const axisSource = time ? undefined : sources.find(({ variable }) => variable === against);
  const axis = time ? time.timesOf(rows) : rows.map((i) => axisSource?.read.values[i] ?? NaN);
  const hasReading = (k: number): boolean =>
    sources.some((source) => source !== axisSource && !Number.isNaN(source.read.values[rows[k]]));
  const filled = rows.map((_, k) => k).filter(hasReading);
  const unplaced = filled.filter((k) => Number.isNaN(axis[k]));
  if (unplaced.length > 0)
    notes.push(
      `Left out ${rowList(unplaced.map((k) => table.rowNumbers[rows[k]]))}: no ${time ? 'time' : against === 'S' ? 'concentration' : ROLE_LABELS[against].toLowerCase()} is given.`,
    );

  const kept = filled.filter((k) => !Number.isNaN(axis[k]));
  const backwards = time && kept.find((k, position) => position > 0 && axis[k] < axis[kept[position - 1]]);
  if (backwards)
    notes.push(
      `Time goes backwards at row ${table.rowNumbers[rows[backwards]]}, so the rows were sorted by time. If a new test begins there, label the tests in a column.`,
    );
  kept.sort((a, b) => axis[a] - axis[b]);

  const sorted = new Float64Array(kept.map((k) => axis[k]));
  const test: WholeTest = {
    name,
    against,
    time: time ? sorted : null,
    origin: time ? Math.min(0, smallest(sorted)) : 0,
    timeUnit: time?.unit ?? null,
    values: {},
    units: {},
    columns: {},
    rows: new Int32Array(kept.map((k) => table.rowNumbers[rows[k]])),
  };
  for (const { variable, column, read } of sources) {
    test.values[variable] = new Float64Array(kept.map((k) => read.values[rows[k]]));
    test.columns[variable] = column.index + 1;
    const { limits } = read;
    if (limits) test.limits = { ...test.limits, [variable]: new Float64Array(kept.map((k) => limits[rows[k]])) };
  }
  return test;
}
