import { ticks } from 'd3-array';
import { utcTicks } from 'd3-time';
import { figures } from '../text/numbers';
import type { Axis } from './figure';

export const DAY_MS = 86_400_000;

function dateTicks(min: number, max: number): number[] {
  return utcTicks(new Date(min * DAY_MS), new Date(max * DAY_MS), 5)
    .map((date) => date.getTime() / DAY_MS)
    .filter(Number.isInteger);
}

export function axisTicks({ min, max, logarithmic, dates }: Omit<Axis, 'label'>, count = 6): number[] {
  if (dates) return dateTicks(min, max);
  if (!logarithmic) return ticks(min, max, count);
  const decades = Math.log10(max / min);
  const multiples = decades > 3.5 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const powers = Array.from({ length: Math.ceil(decades) + 2 }, (_, i) => 10 ** (Math.floor(Math.log10(min)) + i));
  return powers
    .filter((_, i) => i % Math.ceil(decades / 8) === 0)
    .flatMap((power) => multiples.map((multiple) => multiple * power))
    .filter((tick) => tick >= min && tick <= max);
}

export function axisValueText({ dates }: Pick<Axis, 'dates'>, value: number | null, digits = 6): string {
  return dates && value !== null
    ? new Date(Math.round(value) * DAY_MS).toISOString().slice(0, 10)
    : figures(value, digits);
}

/** An axis's title, with its unit on a second line if one line of so many characters cannot hold it. */
export function titleLines({ label }: Pick<Axis, 'label'>, room: number): string[] {
  const at = label.indexOf(' (');
  return label.length > room && at > 0 ? [label.slice(0, at), label.slice(at + 1)] : [label];
}
