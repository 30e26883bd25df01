import { DateTime } from 'luxon';
import type { DateReadings } from '../experiment';
import { dateSeconds, readStamp, type DateOrder } from '../time/time-text';
import { says } from '../words';
import { nearest, sourceOf, type Finding, type Heard } from './finding';
import type { Statement } from './statements';

export function dateIn({ value }: Pick<Statement, 'value'>, order: DateOrder): string | undefined {
  const date = readStamp(value)?.date;
  return (
    (date &&
      DateTime.fromSeconds(dateSeconds(date, order) || 0, { zone: 'utc' })
        .toISODate()
        ?.replace(/^1970-01-01$/, '')) ||
    undefined
  );
}

const inEnglish = (date = ''): string => DateTime.fromISO(date).setLocale('en-GB').toFormat('d MMMM yyyy');

/** A date such as 03/11/2026 is asked about, with both its readings, so that other files of a series can settle it. */
export function dateFrom(statement: Heard, order?: DateOrder): Finding & { readings?: DateReadings } {
  const [dayFirst, monthFirst] = (['day-first', 'month-first'] as const).map((own) => dateIn(statement, order ?? own));
  const readings = dayFirst === monthFirst ? undefined : { dayFirst, monthFirst };
  const value = dayFirst ?? monthFirst;
  if (!readings || !dayFirst || !monthFirst)
    return { fact: value ? { name: 'date', value, ...sourceOf([statement]) } : undefined, readings };
  const text = `Is ${readStamp(statement.value)?.date} in ${statement.address} ${inEnglish(dayFirst)} or ${inEnglish(monthFirst)}?`;
  return { doubt: { text, candidates: [statement] }, readings };
}

/** The date that is labelled as one, or else the first on the sheet that is not that of the form or of a calibration. */
export function findDate(heard: readonly Heard[], order?: DateOrder): ReturnType<typeof dateFrom> {
  const dates = heard.filter((own) => readStamp(own.value)?.date && !says(own.label, 'otherDate'));
  const doubtOf = ({ label, isInText }: Heard): number =>
    2 * Number(!says(label, 'date')) +
    Number(Boolean(isInText)) -
    0.5 * Number(says(label, 'ofTheTest') && !/sampl/i.test(label));
  const near = nearest(dates).length > 0 ? nearest(dates) : dates;
  const best = near.toSorted((a, b) => doubtOf(a) - doubtOf(b)).at(0);
  return best ? dateFrom(best, order) : {};
}
