import { largest, smallest } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { SECONDS, secondsOf, timeUnitFor } from '../../units/time';
import type { ImportChoices } from '../choices';
import { readNumberColumn } from '../columns/number-column';
import type { Column, Table } from '../layout/table';
import { resultCache } from '../result-cache';
import { readStampColumn, STAMP_UNIT } from './stamp-column';
import { pick, sinceFirst, type TimeColumn } from './test-times';

/** Hours and minutes that begin this late are times of the day. */
const EARLIEST_HOUR = 5;

const timeColumns = resultCache<Column, TimeColumn>(2);

export function readTimeColumn(table: Table, column: Column, choices: ImportChoices): TimeColumn {
  const { decimal, belowLimit, dateOrder, clock, timeUnit, units } = choices;
  return timeColumns(column, JSON.stringify([decimal, belowLimit, dateOrder, clock, timeUnit, units?.time]), () =>
    (column.content === 'stamps' ? readStampColumn : readElapsed)(table, column, choices),
  );
}

function readElapsed(table: Table, column: Column, choices: ImportChoices): TimeColumn {
  const { values, unit: typedUnit, notes: cellNotes } = readNumberColumn(table, column, choices);
  const notes = [...cellNotes];
  const labView = column.meaning?.word === 'x value' ? 's' : '';
  const spellings = [choices.units?.time, typedUnit, column.name, ...(column.meaning?.rest ?? []), labView];
  const stated = spellings.map((spelling) => secondsOf(spelling ?? '')).find((seconds) => seconds !== undefined);

  const isCalendar =
    column.meaning?.kind === 'time' && /\bdays?\b/.test(column.meaning.word) && column.meaning.word.includes(' ');
  const count =
    isCalendar && !choices.units?.time
      ? { name: 'days of the calendar', seconds: SECONDS.d }
      : machineCount(values, stated);
  if (count) {
    const unit = choices.timeUnit ?? STAMP_UNIT;
    notes.push(
      `Column ${quoted(column.header)} holds ${count.name}; time is counted in ${unit} from the first sample.`,
    );
    return {
      unit,
      stamped: true,
      isDated: true,
      notes,
      timesOf: (rows) => ({ times: sinceFirst(pick(values, rows, count.seconds), unit) }),
    };
  }
  const unit = stated === undefined ? (choices.timeUnit ?? null) : timeUnitFor(stated);
  if (unit && choices.timeUnit && unit !== choices.timeUnit && !choices.units?.time) {
    notes.push(
      `Column ${quoted(column.header)} states its own unit, so times are in ${unit}, not ${choices.timeUnit}.`,
    );
  }
  if (
    (unit ?? 'h') === 'h' &&
    (stated ?? SECONDS.h) === SECONDS.h &&
    !choices.units?.time &&
    areHoursAndMinutes(values)
  ) {
    notes.push(
      `Column ${quoted(column.header)} steps evenly only if a time such as 1.30 is 1 h 30 min, and was read so. For decimal hours, state the unit (--unit time=h).`,
    );
    const stamped = smallest(values) >= EARLIEST_HOUR;
    const timesOf: TimeColumn['timesOf'] = (rows) => {
      const times = pick(values, rows).map(fromHoursAndMinutes);
      return {
        times: stamped
          ? sinceFirst(
              times.map((hours) => SECONDS.h * hours),
              'h',
            )
          : times,
      };
    };
    return { unit: 'h', stamped, notes, timesOf };
  }
  const factor = unit && stated !== undefined ? stated / SECONDS[unit] : 1;
  return { unit, stamped: false, notes, timesOf: (rows) => ({ times: pick(values, rows, factor) }) };
}

/** Numbers too large and too close together to be elapsed time. */
function machineCount(values: Float64Array, stated: number | undefined): { name: string; seconds: number } | undefined {
  const [first, last] = [smallest(values), largest(values)];
  if (first > 20_000 && last < 80_000 && last - first < 120 && (stated ?? SECONDS.d) === SECONDS.d) {
    return { name: 'spreadsheet serial dates', seconds: SECONDS.d };
  }
  if (first > 5e8 && last < 5e9 && (stated ?? 1) === 1) return { name: 'Unix times in seconds', seconds: 1 };
  if (first > 5e11 && last < 5e12 && (stated ?? 1e-3) === 1e-3)
    return { name: 'Unix times in milliseconds', seconds: 1e-3 };
  return undefined;
}

function fromHoursAndMinutes(typed: number): number {
  return Math.floor(typed) + Math.round(100 * (typed % 1)) / 60;
}

/** 0.30, 1.00, 1.30: minutes in fives, whose steps are even on the clock and leap at each full hour as decimals. */
export function areHoursAndMinutes(values: Float64Array): boolean {
  const typed = [...new Set(values.filter(Number.isFinite))].sort((a, b) => a - b);
  const isMinutes = (value: number): boolean =>
    value % 1 < 0.56 && Math.abs(20 * value - Math.round(20 * value)) < 1e-6;
  if (typed.length < 5 || !typed.every(isMinutes)) return false;
  const stepsOf = (times: number[]): number[] => times.slice(1).map((time, i) => Math.round(600 * (time - times[i])));
  const [asDecimals, onClock] = [stepsOf(typed), stepsOf(typed.map(fromHoursAndMinutes))];
  return new Set(onClock).size === 1 && new Set(asDecimals).size > 1;
}
