import { DateTime } from 'luxon';
import type { Cell } from '../formats/sheet';

export type DateOrder = 'day-first' | 'month-first';

/** A cell that holds a date, a clock time or both. */
interface Stamp {
  /** The date as typed; empty if there is none. */
  date: string;
  /** Seconds since midnight, less any UTC offset; null without a clock time. */
  seconds: number | null;
  /** For "12:30", which may also be minutes and seconds. */
  twoParts: boolean;
  /** For "12:30:00", which a spreadsheet may have made of a typed 12:30. */
  threeParts?: boolean;
}

const CLOCK =
  /(?:^|[ T_,]+)(\d{1,4}):([0-5]\d(?:[.,]\d+)?)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT|Uhr)? ?(?:([-+])(\d\d):?(\d\d)?)?$/i;
/** With a word for o'clock, "09.30" is no decimal. */
const WORDED_CLOCK = /^(klo?\.? ?)?(\d{1,2})[.:]([0-5]\d) ?(uhr|uur|val\.?|น\.?)?$/i;
const BUDDHIST_ERA = { from: 2400, ahead: 543 };
const NUMERIC_DATE = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})\.?$/;
const WORDED_DATE =
  /^(\p{L}+\.?,? )?(\d{1,2}(st|nd|rd|th|\.)?[- /]?\p{L}{3,}\.?|\p{L}{3,}\.? \d{1,2}(st|nd|rd|th)?),?[- /]?(\d{2}|\d{4})$/u;
/** How the months begin in the languages below. Without one, "Head 70011" would be a date. */
const MONTH =
  /(?<!\p{L})(jan|ene|gen|f[eé][bv]|m[aä]r|m(rz|rt|aa)|a[pbv]r|ma[iyg]|mei|ju[nil]|giu|lug|a[uog][gûuo]|se[pt]|o[ckut]t|nov|d[eéi][cz])/iu;
const WORDED_FORMATS = ['d MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy', 'd MMM yy', 'd MMMM yy', 'MMM d yy'];
const LOCALES = ['en-US', 'en-GB', 'de', 'fr', 'es', 'nl', 'it', 'pt'];

export function readStamp(cell: Cell): Stamp | undefined {
  if (typeof cell !== 'string' || cell.length > 60) return undefined;
  const text = cell
    .replace(/\s+/g, ' ')
    .replace(/^(\d{1,2}) ?[hu時时시] ?([0-5]\d) ?[分분]?$/, '$1:$2')
    .replace(WORDED_CLOCK, (whole, before, hours, minutes, after) => (before || after ? `${hours}:${minutes}` : whole))
    .replace(/^(\d{4}) ?[年년] ?(\d{1,2}) ?[月월] ?(\d{1,2}) ?[日일]/, '$1-$2-$3');
  const clock = CLOCK.exec(text);
  const date = clock ? text.slice(0, clock.index) : text;
  if (date !== '' && !NUMERIC_DATE.test(date) && !(WORDED_DATE.test(date) && MONTH.test(date))) return undefined;
  if (!clock) return date === '' ? undefined : { date, seconds: null, twoParts: false };

  const [, first, second, third, half, sign, offsetHours = '0', offsetMinutes = '0'] = clock;
  const decimal = (part = '0'): number => Number(part.replace(',', '.'));
  // Only seconds carry a fraction, so "12:30.5" is minutes and seconds.
  if (!third && /[.,]/.test(second)) return { date, seconds: 60 * Number(first) + decimal(second), twoParts: false };
  const hours = half ? (Number(first) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(first);
  const offset = (sign === '-' ? -1 : 1) * (3600 * Number(offsetHours) + 60 * Number(offsetMinutes));
  const seconds = 3600 * hours + 60 * decimal(second) + decimal(third) - offset;
  const isBare = !half && date === '';
  return { date, seconds, twoParts: !third && isBare, threeParts: Boolean(third) && isBare };
}

/** Seconds since 1970 at the date's midnight, or NaN. Dates with dots are always day first. */
export function dateSeconds(date: string, order: DateOrder): number {
  const numeric = NUMERIC_DATE.exec(date);
  if (!numeric) return wordedDateSeconds(date);
  const [a, b, c] = [numeric[1], numeric[3], numeric[4]].map(Number);
  const dayFirst = order === 'day-first' || numeric[2] === '.';
  const [year, month, day] = numeric[1].length === 4 ? [a, b, c] : dayFirst ? [c, b, a] : [c, a, b];
  // Persian and Islamic years belong to calendars with other months.
  if (year >= 100 && year < 1900) return NaN;
  return DateTime.utc(
    year < 100 ? year + 2000 : year > BUDDHIST_ERA.from ? year - BUDDHIST_ERA.ahead : year,
    month,
    day,
  ).toSeconds();
}

function wordedDateSeconds(date: string): number {
  const text = date
    .replace(/^\p{L}+\.?,? (?=\p{L}|\d{1,2}\.? ?-?\p{L}{3})/u, '')
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .replace(/(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d)|[-/.,]/gu, ' ')
    .replace(/ +/g, ' ');
  for (const locale of LOCALES) {
    for (const format of WORDED_FORMATS) {
      const parsed = DateTime.fromFormat(text, format, { zone: 'utc', locale });
      if (parsed.isValid) return parsed.toSeconds();
    }
  }
  return NaN;
}
