import { InputError } from '../input/input-error';
import { largest, smallest } from '../numerics/vectors';
import type { ImportChoices } from './choices';
import { unwrapMidnight } from './clock-days';
import { readNumberColumn } from './number-column';
import { quoted, rowList } from './sheet';
import type { Column, Table } from './table';
import { dateSeconds, readStamp, type DateOrder, type Stamp } from './time-text';
import { SECONDS, secondsOf, timeUnitFor, type TimeUnit } from './units';

export interface TimeColumn {
  unit: TimeUnit | null;
  /** True for dates and clock times, which are counted from a test's first sample. */
  stamped: boolean;
  notes: string[];
  /** The times of one test's data rows; NaN where a row has none. */
  timesOf(rows: readonly number[]): number[];
}

const STAMP_UNIT: TimeUnit = 'h';

export function readTimeColumn(table: Table, column: Column, choices: ImportChoices): TimeColumn {
  if (column.content === 'stamps') return readStamps(table, column, choices);
  const { values, unit: typedUnit, notes } = readNumberColumn(table, column, choices);
  const labView = column.meaning?.word === 'x value' ? 's' : '';
  const spellings = [choices.units?.time, typedUnit, column.name, ...(column.meaning?.rest ?? []), labView];
  const stated = spellings.map((spelling) => secondsOf(spelling ?? '')).find((seconds) => seconds !== undefined);

  const count = machineCount(values, stated);
  if (count) {
    const unit = choices.timeUnit ?? STAMP_UNIT;
    notes.push(
      `Column ${quoted(column.header)} holds ${count.name}; time is counted in ${unit} from the first sample.`,
    );
    return {
      unit,
      stamped: true,
      notes,
      timesOf: (rows) =>
        sinceFirst(
          rows.map((i) => values[i] * count.seconds),
          unit,
        ),
    };
  }
  const unit = stated === undefined ? (choices.timeUnit ?? null) : timeUnitFor(stated);
  if (unit && choices.timeUnit && unit !== choices.timeUnit && !choices.units?.time) {
    notes.push(
      `Column ${quoted(column.header)} states its own unit, so times are in ${unit}, not ${choices.timeUnit}.`,
    );
  }
  const factor = unit && stated !== undefined ? stated / SECONDS[unit] : 1;
  return { unit, stamped: false, notes, timesOf: (rows) => rows.map((i) => values[i] * factor) };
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

function sinceFirst(seconds: readonly number[], unit: TimeUnit): number[] {
  const first = smallest(seconds);
  // Serial dates carry rounding errors of microseconds, enough to push a sample out of a window that ends on it.
  return seconds.map((value) => Math.round((value - first) * 1e3) / 1e3 / SECONDS[unit]);
}

function readStamps(table: Table, column: Column, choices: ImportChoices): TimeColumn {
  const place = `${table.place}, column ${quoted(column.header)}`;
  const stamps = withDates(table, column);
  const notes: string[] = [];
  const unit = choices.timeUnit ?? timeUnitFor(secondsOf(column.unit ?? '') ?? SECONDS[STAMP_UNIT]);
  const dated = stamps.some((stamp) => stamp?.date);
  const clock =
    choices.clock ??
    (/^(mm?|min):s/i.test(column.unit ?? '') ? 'mm:ss' : /^hh?:m/i.test(column.unit ?? '') ? 'hh:mm' : undefined);
  const twoParts = !dated && stamps.find((stamp) => stamp?.twoParts);
  if (twoParts && !clock)
    notes.push(
      `Column ${quoted(column.header)} was read as hours:minutes. If it is minutes:seconds, say so (--clock mm:ss).`,
    );
  const seconds = dated
    ? datedSeconds(stamps, choices.dateOrder, place, notes)
    : stamps.map((stamp) => (stamp?.seconds ?? NaN) / (stamp?.twoParts && clock === 'mm:ss' ? 60 : 1));

  const unread = table.rowNumbers.filter(
    (_, i) => Number.isNaN(seconds[i]) && (table.rows[i][column.index] ?? '') !== '',
  );
  if (unread.length > 0)
    notes.push(`Column ${quoted(column.header)}, ${rowList(unread)}: not a date or time, and treated as missing.`);

  const timesOf = (rows: readonly number[]): number[] => {
    const own = rows.map((i) => seconds[i]);
    if (dated) return sinceFirst(own, unit);
    const unwrapped = unwrapMidnight(own.filter(Number.isFinite));
    if (!unwrapped) {
      throw new InputError(
        `${place}: the clock times go backwards, and without dates there is no telling whether a day has passed. Add the date, or use elapsed time.`,
      );
    }
    if (unwrapped.passedMidnight) notes.push('The clock times pass midnight; those after it were put on the next day.');
    let next = 0;
    return sinceFirst(
      own.map((value) => (Number.isFinite(value) ? unwrapped.seconds[next++] : NaN)),
      unit,
    );
  };
  return { unit, stamped: true, notes, timesOf };
}

/** Clock times take their date from a column of dates, which may be filled in only when the day changes. */
function withDates(table: Table, column: Column): (Stamp | undefined)[] {
  const read = ({ index }: Column): (Stamp | undefined)[] => table.rows.map((row) => readStamp(row[index] ?? ''));
  const stamps = read(column);
  if (stamps.some((stamp) => stamp?.date)) return stamps;
  const others = table.columns.filter((other) => other !== column && other.content === 'stamps');
  const dates = others.map(read).find((other) => other.some(Boolean) && other.every((stamp) => !stamp?.seconds));
  // One date for the whole table may be only the day on which the test began.
  if (!dates || new Set(dates.flatMap((stamp) => stamp?.date || [])).size < 2) return stamps;
  let date = '';
  return stamps.map((stamp, i) => {
    date = dates[i]?.date || date;
    return stamp && { ...stamp, date };
  });
}

function datedSeconds(
  stamps: readonly (Stamp | undefined)[],
  chosen: DateOrder | undefined,
  place: string,
  notes: string[],
): number[] {
  const read = (order: DateOrder): number[] => {
    const days = new Map(
      [...new Set(stamps.map((stamp) => stamp?.date ?? ''))].map((date) => [
        date,
        date ? dateSeconds(date, order) : NaN,
      ]),
    );
    return stamps.map((stamp) => (days.get(stamp?.date ?? '') ?? NaN) + (stamp?.seconds ?? 0));
  };
  if (chosen) return read(chosen);
  const [dayFirst, monthFirst] = [read('day-first'), read('month-first')];
  const [dayValid, monthValid] = [dayFirst, monthFirst].map((times) => times.filter(Number.isFinite).length);
  if (dayValid !== monthValid) return dayValid > monthValid ? dayFirst : monthFirst;
  const [daySpan, monthSpan] = [dayFirst, monthFirst].map((times) => largest(times) - smallest(times));
  const shifts = dayFirst.map((time, i) => time - monthFirst[i]);
  if (largest(shifts) === smallest(shifts) || dayValid === 0) return dayFirst;

  const example = quoted(stamps.findLast((stamp) => stamp?.date)?.date ?? '');
  const [shorter, longer] = [Math.min(daySpan, monthSpan), Math.max(daySpan, monthSpan)];
  if (shorter > 12 * SECONDS.d || longer < 10 * shorter) {
    throw new InputError(
      `${place}: dates such as ${example} may be day first or month first. Say which (--date-order day-first or month-first).`,
    );
  }
  const order = daySpan < monthSpan ? 'day' : 'month';
  notes.push(
    `Dates such as ${example} were read ${order} first, since the other reading makes the test last ${Math.round(longer / SECONDS.d)} days.`,
  );
  return daySpan < monthSpan ? dayFirst : monthFirst;
}
