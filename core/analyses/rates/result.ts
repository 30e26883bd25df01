import { z } from 'zod';
import { seriesIdentitySchema } from '../../data/columns/series-identity';
import { quantitySchema } from '../../inference/quantity';
import { MOVEMENTS } from '../../study/course/movement';
import { courseSettingsSchema, descriptionSchema } from '../../study/course/result';
import { drawnSeriesSchema } from '../../study/drawn-series';
import { TIME_UNITS } from '../../units/time';

export const ratesSettingsSchema = courseSettingsSchema.pick({ keep: true });
export type RatesSettings = z.infer<typeof ratesSettingsSchema>;

const seriesSchema = z.object({
  /** Its slopes have this as their `name`. */
  name: z.string(),
  identity: seriesIdentitySchema.pick({ unit: true, basis: true }),
  movement: z.enum(MOVEMENTS),
  lowest: z.number(),
  median: z.number(),
  highest: z.number(),
  /** Where it levels off along a first-order curve: its whole change from the first reading, and the rate constant. */
  approach: z.object({ change: quantitySchema, rateConstant: quantitySchema }).optional(),
  plots: drawnSeriesSchema.extend({ variable: z.string() }).optional(),
});

export const ratesResultSchema = z.object({
  analysis: z.literal('rates'),
  timeUnit: z.enum(TIME_UNITS).nullable(),
  /** From the first reading to the last. */
  duration: z.number(),
  /** Why the file was taken for a plant's routine record, if it was. It then has no slopes. */
  record: z.string().optional(),
  series: z.array(seriesSchema),
  ...descriptionSchema.pick({ slopes: true, setAside: true, keptByHand: true, checks: true }).shape,
  warnings: z.array(z.string()),
});
export type RatesResult = z.infer<typeof ratesResultSchema>;
export type RatesSeries = z.infer<typeof seriesSchema>;
