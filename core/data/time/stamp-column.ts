import { InputError } from '../../input/input-error';
import { largest, smallest } from '../../numerics/vectors';
import { quoted, rowList } from '../../text/words';
import { SECONDS, secondsOf, timeUnitFor, type TimeUnit } from '../../units/time';
import type { ImportChoices } from '../choices';
import { formulaNotes } from '../formats/uncalculated-formulas';
import { isFormula } from '../layout/cell-kind';
import type { Column, Table } from '../layout/table';
import { Question } from '../question';
import { resultCache } from '../result-cache';
import { unwrapMidnight, unwrapNoon } from './clock-days';
import { clockSeconds } from './clock-reading';
import { stampsOf, type Stamps } from './stamps';
import { pick, sinceFirst, type TimeColumn } from './test-times';
import { dateSeconds, type DateOrder } from './time-text';
import { oneOutOfOrder } from './slipped-time';

export const STAMP_UNIT: TimeUnit = 'h';

export function readStampColumn(table: Table, column: Column, choices: ImportChoices): TimeColumn {
  const place = `${table.place}, column ${quoted(column.header)}`;
  const stamps = withDates(table, column);
  const notes: string[] = [];
  const unanswered: Question[] = [];
  const unit = choices.timeUnit ?? timeUnitFor(secondsOf(column.unit ?? '') ?? SECONDS[STAMP_UNIT]);
  const dated = stamps.dates.length > 0;
  const seconds = dated
    ? datedSeconds(stamps, choices.dateOrder, place, notes, unanswered)
    : clockSeconds(stamps, column, choices.clock, notes);

  const unread: number[] = [];
  for (let i = 0; i < seconds.length; i++)
    if (Number.isNaN(seconds[i]) && (table.rows[i][column.index] ?? '') !== '') unread.push(i);
  notes.push(...formulaNotes(table, column, unread, seconds));
  const wrong = unread.filter((i) => !isFormula(table.rows[i][column.index])).map((i) => table.rowNumbers[i]);
  if (wrong.length > 0)
    notes.push(`Column ${quoted(column.header)}, ${rowList(wrong)}: not a date or time, and treated as missing.`);

  const timesOf: TimeColumn['timesOf'] = (rows) => {
    const own = pick(seconds, rows);
    if (dated) return { times: sinceFirst(own, unit) };
    const known = [...own].filter(Number.isFinite);
    const afterNoon = unwrapNoon(known);
    const unwrapped =
      unwrapMidnight(afterNoon ?? known) ??
      (oneOutOfOrder(known) !== undefined && { seconds: known, passedMidnight: false });
    if (!unwrapped) {
      throw new InputError(
        `${place}: the clock times go backwards, and without dates there is no telling whether a day has passed. Add the date, or use elapsed time.`,
      );
    }
    let next = 0;
    const onOneAxis = own.map((value) => (Number.isFinite(value) ? unwrapped.seconds[next++] : NaN));
    return {
      times: sinceFirst(onOneAxis, unit),
      note: unwrapped.passedMidnight
        ? 'The clock times pass midnight; those after it were put on the next day.'
        : afterNoon && 'The clock times pass twelve o’clock, and were read as those of a twelve-hour clock.',
    };
  };
  const known = resultCache<readonly number[], ReturnType<typeof timesOf>>(1);
  return {
    unit,
    stamped: true,
    isDated: dated,
    notes,
    unanswered,
    timesOf: (rows) => known(rows, '', () => timesOf(rows)),
  };
}

/** Clock times take their date from a column of dates, which may be filled in only when the day changes. */
function withDates(table: Table, column: Column): Stamps {
  const stamps = stampsOf(table, column);
  if (stamps.dates.length > 0) return stamps;
  const others = table.columns.filter((other) => other !== column && other.content === 'stamps');
  const days = others
    .map((other) => stampsOf(table, other))
    .find(({ dates, seconds }) => dates.length > 0 && seconds.every((value) => !value));
  // One date for the whole table may be only the day on which the test began.
  if (!days || days.dates.length < 2) return stamps;
  let date = -1;
  return { ...stamps, dates: days.dates, dateOf: days.dateOf.map((own) => (date = own < 0 ? date : own)) };
}

function datedSeconds(
  { dates, dateOf, seconds }: Stamps,
  chosen: DateOrder | undefined,
  place: string,
  notes: string[],
  unanswered: Question[],
): Float64Array {
  const midnights = (order: DateOrder): number[] => dates.map((date) => dateSeconds(date, order));
  const read = (days: readonly number[]): Float64Array =>
    seconds.map((value, i) => (dateOf[i] < 0 ? NaN : days[dateOf[i]] + value));
  if (chosen) return read(midnights(chosen));
  const [dayFirstDays, monthFirstDays] = [midnights('day-first'), midnights('month-first')];
  const dayFirst = read(dayFirstDays);
  if (dayFirstDays.every((day, i) => Object.is(day, monthFirstDays[i]))) return dayFirst;
  const monthFirst = read(monthFirstDays);
  const [dayValid, monthValid] = [dayFirst, monthFirst].map((times) =>
    times.reduce((count, time) => count + Number(Number.isFinite(time)), 0),
  );
  if (dayValid !== monthValid) return dayValid > monthValid ? dayFirst : monthFirst;
  const [daySpan, monthSpan] = [dayFirst, monthFirst].map((times) => largest(times) - smallest(times));
  const shifts = dayFirstDays.map((day, i) => day - monthFirstDays[i]);
  if (largest(shifts) === smallest(shifts) || dayValid === 0) return dayFirst;

  const example = quoted(dates.at(-1) ?? '');
  const [shorter, longer] = [Math.min(daySpan, monthSpan), Math.max(daySpan, monthSpan)];
  if (shorter > 12 * SECONDS.d || longer < 10 * shorter) {
    const question = new Question(
      `${place}: dates such as ${example} may be day first or month first. Say which (--date-order day-first or month-first).`,
      [
        { label: 'Day first', choices: { dateOrder: 'day-first' } },
        { label: 'Month first', choices: { dateOrder: 'month-first' } },
      ],
    );
    unanswered.push(question);
    return dayFirst;
  }
  const order = daySpan < monthSpan ? 'day' : 'month';
  notes.push(
    `Dates such as ${example} were read ${order} first, since the other reading makes the test last ${Math.round(longer / SECONDS.d)} days.`,
  );
  return daySpan < monthSpan ? dayFirst : monthFirst;
}
