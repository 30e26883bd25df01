import { largest, lowestBy, smallest } from '../../numerics/vectors';
import { secondsOf } from '../../units/time';
import { VARIABLES, type Role } from '../experiment';
import { evenSample } from '../formats/sheet';
import { siblingsOf } from '../layout/side-by-side';
import { varies, type Column, type Table } from '../layout/table';
import { readStamp } from '../time/time-text';
import { readNumberText } from './number-text';
import { says } from '../words';

const SAMPLED_ROWS = 500;
/** A clock that starts again for each test still runs one way in this share of its steps. */
const MOSTLY = 0.75;

/** The share of a column's steps that go its usual way, and whether its values keep near one level. */
function paceOf({ rows, decimalMark = 'point' }: Table, { index }: Column): { steadiness: number; isLevel: boolean } {
  const values = rows
    .slice(0, SAMPLED_ROWS)
    .map((row) => readNumberText(row[index] ?? '')?.[decimalMark] ?? NaN)
    .filter(Number.isFinite);
  const [ups, downs] = [1, -1].map((sign) => values.filter((value, i) => sign * (value - values[i - 1]) > 0).length);
  return { steadiness: Math.max(ups, downs) / (ups + downs) || 1, isLevel: smallest(values) > 0.7 * largest(values) };
}

/** The likeliest clock, with those like it for tests side by side. A clock advances, and a set point does not. */
export function timeColumns(table: Table, candidates: Column[], hasRates: boolean): Column[] {
  const usable = candidates.filter((column) => {
    const { content, meaning, unit } = column;
    if (content !== 'numbers' && content !== 'stamps') return false;
    if (table.rows.length > 1 && !varies(table, column)) return false;
    const isNamed = meaning
      ? meaning.kind === 'time'
      : !hasRates && (content === 'stamps' || secondsOf(unit ?? '') !== undefined);
    if (!isNamed || content === 'stamps') return isNamed;
    const { steadiness, isLevel } = paceOf(table, column);
    return steadiness >= MOSTLY || !isLevel;
  });
  if (usable.length <= 1) return usable;
  const sample = [...table.rows.slice(0, SAMPLED_ROWS), ...evenSample(table.rows, SAMPLED_ROWS)];
  const doubtOf = (column: Column): number => {
    if (column.meaning?.rest.some((word) => says(word, 'intended'))) return 5;
    if (column.content === 'stamps') return sample.some((row) => readStamp(row[column.index] ?? '')?.seconds) ? 1 : 3;
    const { steadiness, isLevel } = paceOf(table, column);
    if (steadiness < MOSTLY - 0.15) return 4.5;
    // A set point that creeps advances too, but hardly leaves its level.
    if (secondsOf(column.unit ?? column.name) !== undefined) return isLevel && column.meaning?.rest.length ? 2.5 : 0;
    // A bare "T" is as likely a temperature, and "time point" a counter.
    return column.name === 'T' || column.meaning?.rest.includes('point') ? 4 : 2;
  };
  const doubts = new Map(usable.map((column) => [column, doubtOf(column)]));
  const best = lowestBy(usable, (column) => doubts.get(column) ?? 0);
  return siblingsOf(
    best,
    usable.filter((column) => doubts.get(column) === doubts.get(best) && column.unit === best.unit),
  );
}

/** A meter may give each sensor a clock of its own. The one that counts is the nearest before each reading. */
export function clocksOfReadings(columns: Record<Role, Column[]>): Column[] {
  const readings = lowestBy(
    VARIABLES.map((variable) => columns[variable]),
    ({ length }) => -length,
  );
  if (readings.length === 0 || columns.time.length <= readings.length) return columns.time;
  return [
    ...new Set(readings.map(({ index }) => columns.time.findLast((own) => own.index < index) ?? columns.time[0])),
  ];
}
