import { isPerTime, SECONDS, secondsOf, TIME_UNITS } from '../../units/time';
import type { Column, Table } from '../layout/table';
import { mayBeReading } from '../layout/vessel-names';
import { stampsOf } from '../time/stamps';
import { areHoursAndMinutes } from '../time/time-column';
import { levelsOf } from './course-evidence';
import { asQuantity, withColumns } from './told-columns';

const SAMPLED_ROWS = 12;
const FEWEST_SAMPLES = 5;

/** The unit in which a column of numbers keeps pace with clock times beside it. */
function unitByClock(table: Table, elapsed: readonly number[], clock: Column): string | undefined {
  const { seconds } = stampsOf(table, clock);
  return TIME_UNITS.find((unit) => {
    const agreeing = elapsed.filter(
      (level, i) =>
        i > 0 &&
        level > elapsed[0] &&
        Math.abs(((level - elapsed[0]) * SECONDS[unit]) / (seconds[i] - seconds[0]) - 1) < 0.1,
    );
    return agreeing.length > elapsed.length / 2;
  });
}

/**
 * A clock that its header does not name, or whose unit it does not state: numbers that keep pace with clock times,
 * hours and minutes typed with a point, or else a first column that starts at zero and rises in round steps beside readings that have a unit.
 */
export function withClockByEvidence(table: Table): Table {
  const rows = [...table.rows.slice(0, SAMPLED_ROWS).keys()];
  const hasUnit = ({ unit = '', name }: Column): boolean => (secondsOf(unit) ?? secondsOf(name)) !== undefined;
  const isTime = ({ meaning }: Column): boolean => meaning?.kind === 'time';
  const numeric = table.columns.filter(({ content, hidden }) => content === 'numbers' && !hidden);
  if (numeric.some(hasUnit)) return table;
  const candidates = numeric.filter((own) => isTime(own) || (mayBeReading(own) && !own.told?.quantity));
  const stamps = table.columns.filter(({ content }) => content === 'stamps');
  for (const column of candidates.filter(isTime)) {
    const unit = stamps.map((clock) => unitByClock(table, levelsOf(table, column, rows), clock)).find(Boolean);
    if (unit && !column.told?.unit) return withColumns(table, [{ ...column, unit }]);
  }
  const onClock = candidates
    .slice(0, 2)
    .find(
      (own) => !own.unit && stamps.length === 0 && areHoursAndMinutes(Float64Array.from(levelsOf(table, own, rows))),
    );
  if (onClock && (isTime(onClock) || !numeric.some(isTime)))
    return withColumns(table, asQuantity([{ ...onClock, unit: 'h' }], 'time'));
  const hasReadings =
    numeric.some(({ unit = '' }) => unit.includes('/')) &&
    !numeric.some(({ unit = '', meaning }) => isPerTime(unit) || meaning?.kind === 'rate');
  if (stamps.length > 0 || numeric.some(isTime) || !hasReadings || table.headerRow === 0) return table;
  const clock = candidates.slice(0, 2).find((column) => {
    const times = levelsOf(table, column, rows);
    const rising = times
      .slice(0, FEWEST_SAMPLES)
      .filter((time, i) => (i === 0 ? time === 0 : time > times[i - 1] && Number.isInteger(4 * time)));
    return !/[/%]/.test(column.unit ?? '') && rising.length === FEWEST_SAMPLES;
  });
  return clock ? withColumns(table, asQuantity([{ ...clock, unit: undefined }], 'time')) : table;
}
