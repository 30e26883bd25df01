import { deviation } from 'd3-array';
import { largest, mean } from '../../numerics/vectors';
import type { Column, Table } from '../layout/table';
import { levelsOf } from './course-evidence';

const MOST_REPLICATES = 6;
const FEWEST_ROWS = 4;
const WIDEST = 40;
/** Replicates lie this close to their mean. Evenly spaced doses, of which one is the mean of its neighbours, do not. */
const ALIKE = 0.15;

const spreadOf = (levels: number[]): number => deviation(levels) ?? NaN;
/** What a lab works out from the replicates of a sample: the mean, and their scatter in its usual forms. */
const STATISTICS: ((levels: number[]) => number)[] = [
  mean,
  spreadOf,
  (levels) => spreadOf(levels) * Math.sqrt(1 - 1 / levels.length),
  (levels) => spreadOf(levels) / Math.sqrt(levels.length),
  (levels) => (100 * spreadOf(levels)) / mean(levels),
];

function isWorkedFrom(own: readonly number[], replicates: readonly number[][]): boolean {
  const samples = own
    .map((level, i) => ({ level, others: replicates.map((other) => other[i]) }))
    .filter(({ level, others }) => Number.isFinite(level + mean(others)));
  const decimals = largest(samples.map(({ level }) => String(+level.toFixed(4)).split('.')[1]?.length ?? 0));
  const rounding = 0.51 * 10 ** -decimals;
  const overall = mean(samples.map(({ others }) => mean(others)));
  const areReplicates = replicates.every(
    (_, k) =>
      Math.abs(mean(samples.map(({ others }) => others[k])) / overall - 1) < ALIKE &&
      samples.some(({ level, others }) => Math.abs(others[k] - level) > 1.5 * rounding),
  );
  return (
    samples.length >= FEWEST_ROWS &&
    areReplicates &&
    samples.some(({ level }) => level !== samples[0].level) &&
    STATISTICS.some((statistic) =>
      samples.every(({ level, others }) => Math.abs(level - statistic(others)) <= rounding),
    )
  );
}

/** The columns that the lab has worked out from the replicates before them, whatever it calls them. They are no vessels. */
export function workedColumns(table: Table): Column[] {
  const numeric = table.columns.filter(({ content }) => content === 'numbers');
  if (numeric.length > WIDEST) return [];
  const rows = [...table.rows.slice(0, 50).keys()];
  const worked: Column[] = [];
  const measured: number[][] = [];
  for (const column of numeric) {
    const levels = levelsOf(table, column, rows);
    const counts = Array.from({ length: Math.min(measured.length, MOST_REPLICATES) - 1 }, (_, n) => n + 2);
    if (!column.told?.quantity && counts.some((count) => isWorkedFrom(levels, measured.slice(-count))))
      worked.push(column);
    else measured.push(levels);
  }
  return worked;
}
