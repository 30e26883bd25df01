import { mean } from '../../numerics/vectors';
import { readNumberText } from './number-text';
import { evenSample } from '../formats/sheet';
import type { Column, Table } from '../layout/table';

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
    const [meanX, meanY] = [mean(points.map(({ x }) => x)), mean(points.map(({ y }) => y))];
    const moment = (product: (x: number, y: number) => number): number =>
      mean(points.map(({ x, y }) => product(x - meanX, y - meanY)));
    const spread = Math.sqrt(moment((_, y) => y * y));
    const correlation = moment((x, y) => x * y) / (Math.sqrt(moment((x) => x * x)) * spread);
    return -(correlation ** 3) * Math.min(1, (2 * spread) / Math.abs(meanY)) || 0;
  });
  return mean(scores);
}
