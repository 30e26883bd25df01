import { largest, mean } from '../../numerics/vectors';
import type { Column, Table } from '../layout/table';
import { levelsOf } from './course-evidence';

const MOST_REPLICATES = 6;
const FEWEST_ROWS = 4;
const WIDEST = 40;

/** The columns that the lab has worked out as the mean of those before them, whatever it calls them. They are no vessels. */
export function meansAmong(table: Table): Column[] {
  const numeric = table.columns.filter(({ content }) => content === 'numbers');
  if (numeric.length > WIDEST) return [];
  const rows = [...table.rows.slice(0, 50).keys()];
  const levels = numeric.map((column) => levelsOf(table, column, rows));
  const isMeanOf = (own: number[], others: number[][]): boolean => {
    const read = rows.filter((i) => Number.isFinite(own[i] + mean(others.map((other) => other[i]))));
    const gaps = read.map((i) => Math.abs(own[i] - mean(others.map((other) => other[i]))));
    const decimals = largest(read.map((i) => String(+own[i].toFixed(4)).split('.')[1]?.length ?? 0));
    const rounding = 0.51 * 10 ** -decimals;
    const differs = others.every((other) => read.some((i) => Math.abs(other[i] - own[i]) > 1.5 * rounding));
    // Evenly spaced doses or a neat simulation can make a reading the mean of its neighbours; replicates lie close together.
    const areAlike = others.every(
      (other) => Math.abs(mean(read.map((i) => other[i])) / mean(read.map((i) => own[i])) - 1) < 0.15,
    );
    return read.length >= FEWEST_ROWS && largest(gaps) <= rounding && differs && areAlike;
  };
  return numeric.filter(
    (column, k) =>
      !column.told?.quantity &&
      Array.from({ length: Math.min(k, MOST_REPLICATES) - 1 }, (_, n) => n + 2).some((count) =>
        isMeanOf(levels[k], levels.slice(k - count, k)),
      ),
  );
}
