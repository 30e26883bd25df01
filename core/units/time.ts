export const TIME_UNITS = ['s', 'min', 'h', 'd'] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

export const SECONDS: Record<TimeUnit, number> = { s: 1, min: 60, h: 3600, d: 86400 };

const TIME_SPELLINGS: [RegExp, number][] = [
  [/^(ms|msec|millisecond(s)?)$/, 1e-3],
  [/^(s|secs?|seconds?|sek|sekunden?|secondes?|seg|segundos?)$/, SECONDS.s],
  [/^(mins?|minutes?|minuten|minutos?|minuti)$/, SECONDS.min],
  [/^(h|hrs?|hours?|std|stunden?|heures?|horas?|uur|ore)$/, SECONDS.h],
  [/^(d|days?|tage?|jours?|d[ií]as?|dagen)$/, SECONDS.d],
  [/^(wk|weeks?)$/, 7 * SECONDS.d],
];

/** The length in seconds of a time unit in any usual spelling. */
export function secondsOf(spelling: string): number | undefined {
  const word = spelling.trim().toLowerCase().replace(/\.$/, '');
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
