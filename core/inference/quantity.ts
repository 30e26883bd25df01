import { z } from 'zod';

/** Shapes that the results of every analysis share. Results are plain JSON: what is not finite is null. */

export const maybeNumber = z.number().nullable();
export const numbers = z.array(z.number());
export const maybeNumbers = z.array(maybeNumber);
export const intervalSchema = z.tuple([maybeNumber, maybeNumber]);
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

export function scaled(quantity: Quantity, factor: number): Quantity {
  const times = (value: number | null): number | null => (value === null ? null : value * factor);
  const { value, standardError, interval } = quantity;
  return {
    ...quantity,
    value: value * factor,
    standardError: times(standardError),
    interval: interval && [times(interval[0]), times(interval[1])],
  };
}
