import { bisectLeft, bisectRight } from 'd3-array';
import { InputError } from '../input/input-error';
import { largest, smallest, total } from '../numerics/vectors';
import { listSome, quoted } from '../text/words';
import type { ImportChoices } from './choices';
import { VARIABLES, type Experiment } from './experiment';
import { MOST_PLACED, type PlacedSeries } from './placed-readings';
import { columnOfReading, type WholeTest } from './whole-test';

export interface Selection {
  experiments: Experiment[];
  /** One line for each reading that the user excluded. */
  exclusions: string[];
  notes: string[];
  placed: PlacedSeries[];
}

/** Applies the user's choice of tests, time window and excluded readings. */
export function selectReadings(tests: readonly WholeTest[], choices: ImportChoices, place: string): Selection {
  const names = tests.map(({ name }) => name);
  const unknown = choices.tests?.find((name) => !tests.some((test) => isCalled(test, name)));
  if (unknown !== undefined) {
    throw new InputError(`${place} has no test ${quoted(unknown)}. Its tests are ${listSome(names, 20)}.`);
  }
  const chosen = tests.filter((test) => choices.tests?.some((name) => isCalled(test, name)) ?? true);
  if (chosen.length === 0) throw new InputError(`${place}: choose at least one test.`);
  const selection: Selection = { experiments: [], exclusions: [], notes: [], placed: [] };
  for (const test of chosen) selection.experiments.push(selectFrom(test, choices, place, selection));
  return total(selection.placed.map(({ x }) => x.length)) > MOST_PLACED ? { ...selection, placed: [] } : selection;
}

function isCalled({ name, alias }: WholeTest, wanted: string): boolean {
  return wanted === name || wanted === alias;
}

export function exclusionTest({ excluded = [] }: ImportChoices): (row: number, column?: number) => boolean {
  const rows = new Set(excluded.map(({ row }) => row));
  const keys = new Set(excluded.map(({ row, column }) => `${row} ${column}`));
  return (row, column) => rows.has(row) && (keys.has(`${row} ${column}`) || keys.has(`${row} undefined`));
}

function selectFrom(
  test: WholeTest,
  choices: ImportChoices,
  place: string,
  { exclusions, notes, placed }: Selection,
): Experiment {
  const { from = -Infinity, to = Infinity } = choices;
  const axis = test.time ?? test.values[test.against] ?? new Float64Array(0);
  // The axis is sorted, so the window is one stretch of it.
  const [start, end] = [bisectLeft(axis, from), bisectRight(axis, to)];
  const rows = test.rows.slice(start, end);
  const span = (values: Float64Array): string =>
    `${+smallest(values).toPrecision(4)} to ${+largest(values).toPrecision(4)}`;
  const unit = (test.time ? test.timeUnit : test.units[test.against]) ?? '';
  if (rows.length === 0)
    throw new InputError(
      `${place}: no reading lies in the chosen window; the data run from ${`${span(axis)} ${unit}`.trim()}.`,
    );
  const kept = axis.slice(start, end);
  if (rows.length < axis.length)
    notes.push(
      `The window keeps ${rows.length} of ${axis.length} rows of ${test.name}, from ${`${span(kept)} ${unit}`.trim()}.`,
    );

  const isExcluded = exclusionTest(choices);
  const values: Experiment['values'] = {};
  for (const variable of VARIABLES) {
    const readings = test.values[variable]?.slice(start, end);
    if (!readings) continue;
    values[variable] = readings;
    if (readings.length <= MOST_PLACED && (test.time || variable !== test.against) && variable !== 'condition') {
      const read = [...readings.keys()].filter((i) => !Number.isNaN(readings[i]));
      const columns = read.map((i) => columnOfReading(test, variable, start + i));
      placed.push({
        x: read.map((i) => kept[i]),
        y: read.map((i) => test.limits?.[variable]?.[start + i] || readings[i]),
        rows: read.map((i) => rows[i]),
        columns,
        excluded: [...read.keys()].filter((k) => isExcluded(rows[read[k]], columns[k])),
      });
    }
    if (!choices.excluded?.length) continue;
    for (let i = 0; i < readings.length; i++) {
      const value = readings[i];
      if (Number.isNaN(value) || !isExcluded(rows[i], columnOfReading(test, variable, start + i))) continue;
      exclusions.push(
        `${place}, row ${rows[i]}: ${test.identities?.[variable]?.column ?? variable} = ${value} at ${`${+kept[i].toPrecision(6)} ${unit}`.trim()}`,
      );
      readings[i] = NaN;
    }
  }
  const { name, timeUnit, units, identities, vessel, facts, title, remarks, pressure, isDated } = test;
  const limits =
    test.limits &&
    Object.fromEntries(Object.entries(test.limits).map(([variable, own]) => [variable, own.slice(start, end)]));
  const watched = Object.entries(test.watched ?? {}).map(([what, own]) => {
    const isKept = (_: number, i: number): boolean => !isExcluded(own.rows[i]);
    const [time, levels] = [own.time, own.values].map((all) => all.filter(isKept));
    return [what, { ...own, time, values: levels, rows: own.rows.filter(isKept) }];
  });
  return {
    name,
    watched: choices.excluded?.length ? Object.fromEntries(watched) : test.watched,
    timeUnit,
    units,
    identities,
    vessel,
    facts,
    title,
    remarks,
    pressure,
    isDated,
    limits,
    values,
    rows,
    time: test.time && kept,
    origin: Math.max(test.origin, from),
  };
}
