import { fitLocally } from '../../numerics/local-polynomial';
import { mean } from '../../numerics/vectors';
import { evenSample } from '../formats/sheet';
import type { Column, Table } from '../layout/table';
import { readNumberText } from './number-text';

const SAMPLED_ROWS = 300;

/** How steadily and how far a column falls with time within each test: near 1 for a substrate that runs out. */
export function fallOf(
  table: Table,
  column: Column,
  time: Column | undefined,
  tests: ReadonlyMap<string, readonly number[]>,
): number {
  const valueAt = (i: number, of: Column): number => {
    const number = readNumberText(table.rows[i][of.index] ?? '');
    return number?.[table.decimalMark ?? 'point'] ?? NaN;
  };
  const scores = [...tests.values()].map((rows) => {
    const points = evenSample(rows, SAMPLED_ROWS)
      .map((i) => ({ x: time?.content === 'numbers' ? valueAt(i, time) : i, y: valueAt(i, column) }))
      .filter(({ x, y }) => Number.isFinite(x + y));
    const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
    const line = fitLocally(xs, ys, 0, points.length);
    const squares = line.lineResidual + line.slope ** 2 * line.spread;
    const correlation = line.slope * Math.sqrt(line.spread / squares);
    return -(correlation ** 3) * Math.min(1, (2 * Math.sqrt(squares / points.length)) / Math.abs(line.mean)) || 0;
  });
  return mean(scores);
}
