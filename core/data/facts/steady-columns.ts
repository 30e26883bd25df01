import { median, quantile } from 'd3-array';
import { numberIn } from '../columns/amounts';
import { isDegrees } from '../columns/watched-columns';
import { evenSample } from '../formats/sheet';
import { placeInFile, sourceColumn, type Column, type Table } from '../layout/table';
import { says } from '../words';
import type { Statement } from './statements';

const SAMPLED_ROWS = 500;
/** A column that wanders further than this is no single fact: in degrees, and otherwise as a share of its level. */
const STEADY = { degrees: 3, share: 0.2 };

/** What a column says of some rows, if it holds steady in them. A column of dates gives its first. */
export function steadyStatement(table: Table, column: Column, rows: readonly number[]): Statement | undefined {
  const { name, unit = '', header, index, content, group = '' } = column;
  const filled = evenSample(rows, SAMPLED_ROWS).filter((i) => (table.rows[i][index] ?? '') !== '');
  if (filled.length === 0 || column.hidden || (content !== 'numbers' && content !== 'stamps')) return undefined;
  const place = placeInFile(table, {
    row: table.rowNumbers[filled[0]] - 1,
    column: sourceColumn(table, column, filled[0]),
  });
  const statement = { ...place, sheet: table.sheet.name, label: name, context: group, unit, header };
  if (content === 'stamps') return { ...statement, value: table.rows[filled[0]][index] };
  const numbers = filled.map((i) => numberIn(table.rows[i][index], table.decimalMark));
  const [low = NaN, value = NaN, high = NaN] = [quantile(numbers, 0.05), median(numbers), quantile(numbers, 0.95)];
  const allowed = isDegrees(unit) || says(name, 'temperature') ? STEADY.degrees : STEADY.share * Math.abs(value);
  return high - low <= allowed ? { ...statement, value } : undefined;
}
