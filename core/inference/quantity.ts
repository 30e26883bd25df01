import { z } from 'zod';
import { finiteOrNull, largest, smallest } from '../numerics/vectors';

/** Shapes that the results of every analysis share. Results are plain JSON: what is not finite is null. */

export const maybeNumber = z.number().nullable();
export const numbers = z.array(z.number());
export const maybeNumbers = z.array(maybeNumber);
export const intervalSchema = z.tuple([maybeNumber, maybeNumber]);
export const rangeSchema = z.tuple([z.number(), z.number()]);
export const spanSchema = z.object({ from: z.number(), to: z.number() });
export const lineSchema = z.object({ x: numbers, y: numbers });
export type Interval = z.infer<typeof intervalSchema>;

/** The rule by which a value is withheld, with what was observed and the limit that it passed. */
export const brokenRuleSchema = z.object({
  rule: z.string().optional(),
  observed: z.number().optional(),
  limit: z.number().optional(),
});

export const quantitySchema = z.object({
  value: z.number(),
  standardError: maybeNumber,
  interval: intervalSchema.optional(),
  identifiable: z.boolean(),
  fixed: z.boolean().optional(),
  /** What to measure next, when the data do not determine it. */
  advice: z.string().optional(),
  ...brokenRuleSchema.shape,
});
export type Quantity = z.infer<typeof quantitySchema>;

/** An interval wider than this, from end to end, does not pin a quantity down. */
export const WIDEST_RATIO = 10;

export function pinsDown([lower, upper]: Interval): boolean {
  return lower !== null && upper !== null && lower > 0 && upper <= WIDEST_RATIO * lower;
}

export function fixedQuantity(value: number): Quantity {
  return { value, standardError: 0, interval: [value, value], identifiable: true, fixed: true };
}

/** A value that is known by its interval alone. */
export function bounded(value: number, interval: Interval, identifiable = pinsDown(interval)): Quantity {
  return { value: finiteOrNull(value) ?? 0, standardError: null, interval, identifiable };
}

export const UNKNOWN = bounded(0, [null, null]);

/** An open end stays open, and so does one that `of` takes to infinity. */
export function mapEnds([lower, upper]: Interval, of: (end: number) => number): Interval {
  return [lower === null ? null : finiteOrNull(of(lower)), upper === null ? null : finiteOrNull(of(upper))];
}

/** A rising function of a quantity. `slope` is the function's at the value, for the standard error. */
export function mapped(quantity: Quantity, of: (value: number) => number, slope: number): Quantity {
  const { value, standardError: error, interval } = quantity;
  return {
    ...quantity,
    value: of(value),
    standardError: error && error * slope,
    interval: interval && mapEnds(interval, of),
  };
}

export function scaled(quantity: Quantity, factor: number): Quantity {
  return mapped(quantity, (value) => value * factor, factor);
}

export function shifted(quantity: Quantity, by: number): Quantity {
  return mapped(quantity, (value) => value + by, 1);
}

/** A number over a positive quantity. */
export function over(top: number, { value, interval = [null, null], identifiable }: Quantity): Quantity {
  const [upper, lower] = mapEnds(interval, (end) => top / end);
  return bounded(top / value, [lower, upper], identifiable && pinsDown([lower, upper]));
}

/** The narrowest interval that holds all of them. */
export function hull(intervals: readonly Interval[]): Interval {
  const [lowers, uppers] = [
    intervals.map(([lower]) => lower ?? -Infinity),
    intervals.map(([, upper]) => upper ?? Infinity),
  ];
  return [finiteOrNull(smallest(lowers)), finiteOrNull(largest(uppers))];
}

/** A key result, or the like, in another unit. */
export function times<Own extends { value: number | null; interval: Interval }>(own: Own, factor: number): Own {
  return { ...own, value: own.value && own.value * factor, interval: mapEnds(own.interval, (end) => end * factor) };
}

/** With a further error of this share of its value, at 95 %, added in squares. */
export function withRelativeMargin(quantity: Quantity, share: number): Quantity {
  const { value, interval, identifiable } = quantity;
  const widened = (end: number): number =>
    Math.max(value + Math.sign(end - value) * Math.hypot(end - value, share * value), 0);
  return identifiable && interval ? { ...quantity, interval: mapEnds(interval, widened) } : quantity;
}
