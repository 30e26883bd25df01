import { inLatinUnit } from './spelling';

export const TIME_UNITS = ['s', 'min', 'h', 'd'] as const;
export const TIME_UNIT_NAMES = { s: 'Seconds', min: 'Minutes', h: 'Hours', d: 'Days' };

export type TimeUnit = (typeof TIME_UNITS)[number];

export const SECONDS: Record<TimeUnit, number> = { s: 1, min: 60, h: 3600, d: 86400 };

const TIME_SPELLINGS: [RegExp, number][] = [
  [/^(ms|msec|millisecond(s)?)$/, 1e-3],
  [/^(s|secs?|seconds?|sek|sekund\p{L}*|second[ei]s?|seconden|seg|segundos?|sn|saniye|mp|detik|giây)$/u, SECONDS.s],
  [/^(mins?|mn|min[uúū]u?t\p{L}{0,4}|perc|dk|dak|dakika|menit|minit|phút)$/u, SECONDS.min],
  [
    /^(h|hrs?|hours?|std|stunden?|heures?|horas?|uur|uren|ore|godz|hod|tim|timer|timmar|óra|saat|jam|val|tundi?|giờ)$/,
    SECONDS.h,
  ],
  [/^(d|days?|tage?|jours?|d[ií]as?|dagen|giorni|dni|dny|dygn|døgn|vrk|nap|gün|hari|zile|ngày)$/, SECONDS.d],
  [/^(wk|weeks?)$/, 7 * SECONDS.d],
];

/** The length in seconds of a time unit in any usual spelling. */
export function secondsOf(spelling: string): number | undefined {
  const word = inLatinUnit(spelling.trim()).toLowerCase().replace(/\.$/, '');
  return TIME_SPELLINGS.find(([pattern]) => pattern.test(word))?.[1];
}

/** The reporting unit for a file's unit: itself, or seconds for milliseconds and days for weeks. */
export function timeUnitFor(seconds: number): TimeUnit {
  return TIME_UNITS.findLast((unit) => SECONDS[unit] <= seconds) ?? 's';
}

/** The time unit in a rate's unit, such as "1/h", "per hour", "d-1" or "mg/L/min". */
export function rateTimeUnit(unit: string | undefined): TimeUnit | null {
  const words = (unit ?? '').normalize('NFKC').split(/[^\p{L}]+/u);
  const seconds = words.map(secondsOf).find((length) => length !== undefined);
  return TIME_UNITS.find((candidate) => SECONDS[candidate] === seconds) ?? null;
}

/** Lower case only: "mg S/L" counts sulphur, and not seconds. */
export function isPerTime(unit: string): boolean {
  return /\/(.*[ /·.*(])?(s|sec|min|h|hr|hour|d|day)\)?$|\b(s|min|h|d)\^?[-⁻−][1¹]/.test(unit);
}

export const UNKNOWN_TIME_UNIT =
  'The file does not state its time unit, so rates are per unit of its time column. Give the unit (--time-unit s, min, h or d).';

/** "mg/h/g" per day is "mg/d/g". A unit that names no time says so beside it. */
export function withTimeUnit(unit: string | undefined, time: string): string {
  if (!unit) return `1/${time}`;
  const word = [...unit.matchAll(/\p{L}+/gu)].find(([own]) => secondsOf(own) !== undefined);
  return word ? unit.slice(0, word.index) + time + unit.slice(word.index + word[0].length) : `${unit} per ${time}`;
}
