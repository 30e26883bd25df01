import { attempt, succeeded } from '../../input/input-error';
import { SECONDS } from '../../units/time';
import { plainNumbers, readNumberColumn } from '../columns/number-column';
import { stampsOf } from '../time/stamps';
import { isLabelName } from './label-names';
import type { Column, Table } from './table';
import { saysOnly } from '../words';
import { labelsOf } from './row-labels';

/** What the rows show of whether the parts that a label makes are tests in their own right. */
interface Evidence {
  /** Every part has enough samples to be a test. */
  allAmple: boolean;
  /** At least two have, and they hold most of the rows. */
  mostAmple: boolean;
  /** The parts begin again from the start, as separate tests do and the phases of one do not. */
  restart: boolean;
  /** They stand one below another, and each begins again. */
  inBlocks: boolean;
  /** They were sampled at much the same times or concentrations. */
  coincide(): boolean;
}

const FEWEST_SAMPLES = 3;
const MOST = 0.7;
const MOST_PHASES = 4;

/** One number for each row that is equal where the times or concentrations are; NaN where there is none. */
export function positionsOf(table: Table, axis: Column | undefined): Float64Array {
  if (axis?.content === 'stamps') {
    const { seconds, dateOf, dates } = stampsOf(table, axis);
    return dates.length < 2 ? seconds : seconds.map((value, i) => value + dateOf[i] * SECONDS.d);
  }
  if (axis?.content !== 'numbers') return Float64Array.from(table.rows.keys());
  const read = attempt(() => readNumberColumn(table, axis, {}));
  return (succeeded(read) ? read : plainNumbers(table, axis)).values;
}

function distinct(positions: Float64Array, rows: readonly number[], most = Infinity): number {
  const seen = new Set<number>();
  for (let k = 0; k < rows.length && seen.size < most; k++) seen.add(positions[rows[k]]);
  return seen.size;
}

/** Each entry of `families` holds the parts of one test so far. Rows without a position give no evidence. */
export function evidenceOf(families: readonly (readonly number[][])[], positions: Float64Array): Evidence {
  const divided = families
    .map((parts) =>
      parts.map((rows) => rows.filter((i) => !Number.isNaN(positions[i]))).filter((rows) => rows.length > 0),
    )
    .filter((parts) => parts.length > 1);
  const parts = divided.flat();
  const size = (own: readonly number[][]): number => own.reduce((sum, rows) => sum + rows.length, 0);
  const ample = parts.filter((rows) => distinct(positions, rows, FEWEST_SAMPLES) === FEWEST_SAMPLES);
  const isBlock = (rows: readonly number[], k: number, family: readonly number[][]): boolean => {
    const before = family[k - 1]?.at(-1);
    const [first, last] = [positions[rows[0]], positions[rows[rows.length - 1]]];
    return last > first && (before === undefined || (before < rows[0] && first < positions[before]));
  };
  const holdsForMost = (test: (rows: readonly number[], k: number, family: readonly number[][]) => boolean): boolean =>
    parts.length > 0 && divided.flatMap((family) => family.filter(test)).length > MOST * parts.length;
  return {
    allAmple: parts.length > 0 && ample.length === parts.length,
    mostAmple: ample.length > 1 && size(ample) >= size(parts) / 2,
    restart: holdsForMost(
      (rows, k, family) => isBlock(rows, k, family) || rows.some((i) => positions[i] === positions[family[0][0]]),
    ),
    inBlocks: holdsForMost(isBlock),
    coincide: () =>
      divided.every((family) => {
        const all = distinct(positions, family.flat());
        return family.every((rows) => distinct(positions, rows) >= MOST * all);
      }),
  };
}

/** Words under "Sludge" say which sludge, where numbers would say how much. */
export function isNamedLabel({ name, content, meaning }: Column): boolean {
  return isLabelName(name) || (content === 'words' && meaning?.word === 'sludge');
}

/** "n2" and "air" are the phases of one test, whatever their column is called. */
export function isPhaseLabel(table: Table, column: Column): boolean {
  const labels = column.content === 'words' ? labelsOf(table, column, MOST_PHASES) : undefined;
  return labels?.texts.every((text) => saysOnly(text, 'anaerobic', 'anoxic', 'aerobic', 'sparging')) ?? false;
}

/** A column named for a species is no label, though the solids, a concentration or the date of a batch test may be. */
export function mayLabel(column: Column, others: readonly Column[], isElapsed: boolean): boolean {
  const { content, meaning } = column;
  if (content === 'words') return true;
  if (content === 'stamps') return isElapsed || meaning?.kind === 'group';
  if (content === 'empty' || !meaning) return content === 'numbers';
  // "Reactor 1" beside "Reactor 2" holds readings.
  const isNumbered = (own: Column): boolean => /^(\d+|[a-z])$/.test(own.meaning?.rest.join(' ') ?? '');
  if (isNumbered(column) && others.some((other) => other !== column && isNumbered(other))) return false;
  return meaning.kind === 'group' || (isElapsed && (meaning.kind === 'X' || meaning.kind === 'unnamed'));
}

/** A measured value such as pH may part the rows by chance, so numbers need more proof than words. */
export function tellsTestsApart(column: Column, evidence: Evidence): boolean {
  const { allAmple, mostAmple, restart, inBlocks, coincide } = evidence;
  if (isNamedLabel(column)) return allAmple || (mostAmple && restart);
  return mostAmple && restart && (column.content === 'words' || inBlocks || coincide());
}
