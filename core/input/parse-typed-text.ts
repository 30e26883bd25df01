import { InputError } from './input-error';

/** Settings as people type them, in a form or on the command line. */

export function parseTypedNumber(text: string): number {
  const trimmed = text.trim().replace('−', '-');
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(trimmed))
    throw new InputError(`"${text}" could be read two ways. Write it without a comma.`);
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(trimmed) ? Number(trimmed.replace(',', '.')) : NaN;
  if (!Number.isFinite(value)) throw new InputError(`"${text}" is not a number.`);
  return value;
}

/** "20, 40, 80", "20,40,80" or "2,5; 7,5". One comma between digits is a decimal mark, unless it stands alone and could part two numbers. */
export function parseTypedList(text: string): number[] {
  const entries = text.trim().split(/\s*;\s*|,?\s+/);
  if (entries.length === 1 && /^[1-9]\d*,[1-9]\d+$/.test(entries[0]))
    throw new InputError(
      `"${text}" could be one number or two. Write ${text.replace(',', '.')}, or ${text.replace(',', '; ')}.`,
    );
  return entries.flatMap((entry) => (/,.*[,.]|\..*,/.test(entry) ? entry.split(',') : entry)).map(parseTypedNumber);
}

/** "0.1:5", with either end left out for no limit. */
export function parseRange(text: string): [number | null, number | null] {
  const ends = text.split(':');
  if (ends.length !== 2) throw new InputError(`"${text}" is not a range such as 0.1:5.`);
  const [lower, upper] = ends.map((end) => (end.trim() === '' ? null : parseTypedNumber(end)));
  return [lower, upper];
}

/** "S0=25, b=0". */
export function parsePairs<T>(text: string, parseValue: (value: string) => T): Record<string, T> {
  const pairs = text.split(/[,;]\s*(?=[A-Za-z])/).map((pair) => {
    const [, name, value] = /^\s*([A-Za-z]\w*)\s*=(.+)$/.exec(pair) ?? [];
    if (!name) throw new InputError(`"${pair.trim()}" is not of the form NAME=VALUE.`);
    return [name, parseValue(value)] as const;
  });
  return Object.fromEntries(pairs);
}
