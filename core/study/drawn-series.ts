import * as z from 'zod';
import { partOf, type Series } from '../fitting/readings';
import { lineSchema } from '../inference/quantity';
import { thinnedIndices } from '../numerics/thin';
/** One variable of one test, thinned to what a figure can show. */
export const drawnSeriesSchema = lineSchema.extend({
  test: z.number(),
  /** How many readings there were before the thinning. */
  count: z.number(),
  /** The readings, by position, that are drawn at the limit which they lie below. */
  belowLimit: z.array(z.number()).optional(),
});
export type DrawnSeries = z.infer<typeof drawnSeriesSchema>;

export function thinned<Name extends string>(series: Series<Name>, most: number): Series<Name> {
  const shown = new Set(thinnedIndices(series.values, most));
  return partOf(series, (i) => shown.has(i));
}

/** `kept` is the readings that are drawn. Times are the file's own. */
export function drawnSeries<Name extends string>(
  kept: Series<Name>,
  count: number,
  origin: number,
): DrawnSeries & { variable: Name } {
  const { test, variable, axis, values, limits } = kept;
  const [x, y] = [Array.from(axis, (time) => time + origin), Array.from(values, (value, i) => limits?.[i] || value)];
  return { test, variable, count, x, y, belowLimit: [...values.keys()].filter((i) => limits?.[i]) };
}
