import type { NumberColumn } from './columns/number-column';
import { identityOf } from './columns/column-identity';
import { type Experiment, type Variable } from './experiment';
import { sourceColumn, type Column, type Table } from './layout/table';
import { pick, type TimeColumn } from './time/test-times';
import { columnLetters } from './formats/sheet';

/** One test with every reading, before the window and exclusions. */
export interface WholeTest extends Experiment {
  /** What the rows stand against when there is no time. */
  against: Variable;
  /** Another name by which it can be chosen. */
  alias?: string;
  /** The column that each variable came from, counted from 1; one for each sample if the test lay along a row. */
  columns: Partial<Record<Variable, number | number[]>>;
}

export interface ColumnSeries {
  variable: Variable;
  column: Column;
  read: NumberColumn;
}

/** A series in another unit, with a note that says so. */
export function rescaled(series: ColumnSeries, factor: number, unit: string | undefined, note: string): ColumnSeries {
  const { values, limits, notes } = series.read;
  const scale = (own: Float64Array): Float64Array => own.map((value) => value * factor);
  return { ...series, read: { values: scale(values), limits: limits && scale(limits), unit, notes: [...notes, note] } };
}

export function columnOfReading({ columns }: WholeTest, variable: Variable, sample: number): number {
  const column = columns[variable] ?? 0;
  return typeof column === 'number' ? column : column[sample];
}

/** The rows of one test that have a reading and a place on the axis, sorted along it; and the file's rows that have no place. */
export function assemble(
  table: Table,
  name: string,
  rows: readonly number[],
  time: TimeColumn | undefined,
  against: Variable,
  series: readonly ColumnSeries[],
): { test: WholeTest; notes: string[]; unplaced: number[] } {
  const notes: string[] = [];
  const axisSeries = time ? undefined : series.find(({ variable }) => variable === against);
  const timed = time?.timesOf(rows);
  if (timed?.note) notes.push(timed.note);
  const axis =
    timed?.times ?? (axisSeries ? pick(axisSeries.read.values, rows) : new Float64Array(rows.length).fill(NaN));
  const readings = series.filter((own) => own !== axisSeries).map(({ read }) => read.values);
  const { kept, unplaced, backwards } = usableSamples(rows, axis, readings);
  const rowOf = (k: number): number => table.rowNumbers[rows[k]];
  if (backwards !== undefined) {
    if (time)
      notes.push(
        `Time goes backwards at row ${rowOf(backwards)}, so the rows were sorted by time. If a new test begins there, label the tests in a column.`,
      );
    kept.set([...kept].sort((a, b) => axis[a] - axis[b]));
  }

  const sorted = time && pick(axis, kept);
  const source = pickIndices(rows, kept);
  const test: WholeTest = {
    name,
    against,
    time: sorted ?? null,
    origin: sorted ? Math.min(0, sorted.at(0) ?? 0) : 0,
    timeUnit: time?.unit ?? null,
    values: {},
    units: {},
    identities: Object.fromEntries(
      series.map(({ variable, column, read }) => [
        variable,
        {
          ...identityOf(column, read.unit),
          letter: table.unfolded || table.turnedFrom ? undefined : columnLetters(sourceColumn(table, column, 0)),
        },
      ]),
    ),
    columns: {},
    rows: pickIndices(table.rowNumbers, source),
  };
  for (const { variable, column, read } of series) {
    test.values[variable] = pick(read.values, source);
    test.units[variable] = read.unit;
    test.columns[variable] = table.unfolded
      ? Array.from(source, (i) => sourceColumn(table, column, i) + 1)
      : sourceColumn(table, column, 0) + 1;
    if (read.limits) test.limits = { ...test.limits, [variable]: pick(read.limits, source) };
  }
  return { test, notes, unplaced: unplaced.map(rowOf) };
}

function pickIndices(indices: readonly number[], positions: Int32Array): Int32Array {
  const picked = new Int32Array(positions.length);
  for (let k = 0; k < positions.length; k++) picked[k] = indices[positions[k]];
  return picked;
}

/** Positions among `rows`. `backwards` is the first at which the axis falls. */
function usableSamples(
  rows: readonly number[],
  axis: Float64Array,
  readings: readonly Float64Array[],
): { kept: Int32Array; unplaced: number[]; backwards?: number } {
  const kept = new Int32Array(rows.length);
  const unplaced: number[] = [];
  let count = 0;
  let backwards: number | undefined;
  for (let k = 0; k < rows.length; k++) {
    let hasReading = false;
    for (let r = 0; r < readings.length && !hasReading; r++) hasReading = !Number.isNaN(readings[r][rows[k]]);
    if (!hasReading) continue;
    if (Number.isNaN(axis[k])) unplaced.push(k);
    else {
      if (count > 0 && axis[k] < axis[kept[count - 1]]) backwards ??= k;
      kept[count++] = k;
    }
  }
  return { kept: kept.subarray(0, count), unplaced, backwards };
}
