import { largest } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { SECONDS, secondsOf } from '../../units/time';
import type { ImportChoices } from '../choices';
import type { Column } from '../layout/table';
import type { Stamps } from './stamps';

type Clock = ImportChoices['clock'];

function statedClock({ header, unit = '' }: Column): Clock {
  const text = `${unit} ${header}`;
  return /\b(hh?|hrs?|hours?):m/i.test(text) ? 'hh:mm' : /\b(mm?|mins?|minutes?):s/i.test(text) ? 'mm:ss' : undefined;
}

/**
 * Seconds from clock times without dates. "15:00" is hours or minutes as the header or the user says;
 * and a spreadsheet stores a typed 15:00 as 15:00:00 whatever the header says.
 */
export function clockSeconds({ seconds, parts }: Stamps, column: Column, chosen: Clock, notes: string[]): Float64Array {
  const name = `Column ${quoted(column.header)}`;
  const clock = chosen ?? statedClock(column);
  // Whole hours that run past a day, under a header that says minutes, were typed as minutes and seconds.
  const isInMinutes = secondsOf(column.unit ?? '') === SECONDS.min && largest(seconds) >= SECONDS.d;
  if (!clock && isInMinutes && seconds.every((value) => !(value % SECONDS.h > 0))) {
    notes.push(
      `${name} is in minutes, so a time such as 30:00 was read as minutes:seconds. If it is hours, say so (--clock hh:mm).`,
    );
    return seconds.map((value) => value / 60);
  }
  if (!clock && parts.includes(2))
    notes.push(`${name} was read as hours:minutes. If it is minutes:seconds, say so (--clock mm:ss).`);
  if (clock !== 'mm:ss') return seconds;

  const long = seconds.filter((_, i) => parts[i] === 3);
  const mayBeTyped = largest(long) >= SECONDS.h && long.every((value) => value % SECONDS.min === 0);
  // From 24:00 on a spreadsheet shows three parts; a stopwatch does so from the first hour.
  const isStopwatch = parts.includes(2) && long.some((value) => value > 0 && value < SECONDS.d);
  const isTyped =
    mayBeTyped &&
    !isStopwatch &&
    (chosen !== undefined || largest(long) >= SECONDS.d || long.every((value) => value % SECONDS.h === 0));
  if (isTyped) {
    notes.push(
      `${name} is in minutes:seconds, but its cells hold hours: a spreadsheet stores a typed 15:00 as 15 hours. ` +
        'They were read as minutes:seconds. If they are hours after all, say so (--clock hh:mm).',
    );
  } else if (mayBeTyped && !isStopwatch) {
    notes.push(
      `${name} is headed minutes:seconds, but its cells hold hours:minutes:seconds and were read so. ` +
        'If 1:30 was typed for a minute and a half, every rate is 60 times too low: say so (--clock mm:ss).',
    );
  }
  return seconds.map((value, i) => (parts[i] === 2 || (isTyped && parts[i] === 3) ? value / 60 : value));
}
