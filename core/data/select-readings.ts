import { InputError } from '../input/input-error';
import { largest, smallest } from '../numerics/vectors';
import type { WholeTest } from './build-experiments';
import type { ImportChoices } from './choices';
import { VARIABLES, type Experiment } from './experiment';
import { listSome, quoted } from './sheet';

export interface Selection {
  experiments: Experiment[];
  /** One line for each reading that the user excluded. */
  exclusions: string[];
  notes: string[];
}

/** Applies the user's choice of tests, time window and excluded readings. */
export function selectReadings(tests: readonly WholeTest[], choices: ImportChoices, place: string): Selection {
  const unknown = choices.tests?.find((name) => !tests.some((test) => test.name === name));
  if (unknown !== undefined) {
    throw new InputError(
      `${place} has no test ${quoted(unknown)}. Its tests are ${listSome(
        tests.map(({ name }) => name),
        20,
      )}.`,
    );
  }
  const chosen = tests.filter(({ name }) => choices.tests?.includes(name) ?? true);
  if (chosen.length === 0) throw new InputError(`${place}: choose at least one test.`);
  const selection: Selection = { experiments: [], exclusions: [], notes: [] };
  for (const test of chosen) selection.experiments.push(selectFrom(test, choices, place, selection));
  return selection;
}

export function exclusionTest({ excluded = [] }: ImportChoices): (row: number, column?: number) => boolean {
  const keys = new Set(excluded.map(({ row, column }) => `${row} ${column}`));
  return (row, column) => keys.size > 0 && (keys.has(`${row} ${column}`) || keys.has(`${row} undefined`));
}

function selectFrom(
  test: WholeTest,
  choices: ImportChoices,
  place: string,
  { exclusions, notes }: Selection,
): Experiment {
  const { from = -Infinity, to = Infinity } = choices;
  const axis = test.time ?? test.values[test.against] ?? new Float64Array(0);
  const inside = (_: number, i: number): boolean => axis[i] >= from && axis[i] <= to;
  const rows = test.rows.filter(inside);
  const span = (values: Float64Array): string =>
    `${+smallest(values).toPrecision(4)} to ${+largest(values).toPrecision(4)}`;
  const unit = (test.time ? test.timeUnit : test.units[test.against]) ?? '';
  if (rows.length === 0)
    throw new InputError(
      `${place}: no reading lies in the chosen window; the data run from ${`${span(axis)} ${unit}`.trim()}.`,
    );
  const kept = axis.filter(inside);
  if (rows.length < axis.length)
    notes.push(
      `The window keeps ${rows.length} of ${axis.length} rows of ${test.name}, from ${`${span(kept)} ${unit}`.trim()}.`,
    );

  const isExcluded = exclusionTest(choices);
  const values: Experiment['values'] = {};
  for (const variable of VARIABLES) {
    const readings = test.values[variable]?.filter(inside);
    if (!readings) continue;
    values[variable] = readings.map((value, i) => {
      if (Number.isNaN(value) || !isExcluded(rows[i], test.columns[variable])) return value;
      exclusions.push(
        `${place}, row ${rows[i]}: ${variable} = ${value} at ${`${+kept[i].toPrecision(6)} ${unit}`.trim()}`,
      );
      return NaN;
    });
  }
  const { name, timeUnit, units, identities } = test;
  const limits =
    test.limits &&
    Object.fromEntries(Object.entries(test.limits).map(([variable, own]) => [variable, own.filter(inside)]));
  return {
    name,
    timeUnit,
    units,
    identities,
    limits,
    values,
    rows,
    time: test.time && kept,
    origin: Math.max(test.origin, from),
  };
}
