import { z } from 'zod';
import { TIME_UNITS } from '../../data/units';
import { maybeNumber, maybeNumbers, numbers } from '../../inference/quantity';
import { errorSchema, outliersSchema } from '../../inference/result-schemas';
import { SPECIES } from './species';

const plotSeriesSchema = z.object({
  test: z.number(),
  variable: z.enum(SPECIES),
  count: z.number(),
  x: numbers,
  y: numbers,
  /** The readings, by position, that are drawn at the limit which they lie below. */
  belowLimit: z.array(z.number()),
  fitted: z.object({ x: numbers, y: maybeNumbers }).optional(),
});

/** What the results of both nitrogen tests say about their readings. */
export const contextSchema = z.object({
  timeUnit: z.enum(TIME_UNITS).nullable(),
  /** Of every species, as nitrogen; empty if the file gives none. */
  unit: z.string(),
  /** `sludge` is in g/L. */
  tests: z.array(z.object({ name: z.string(), origin: z.number(), sludge: maybeNumber })),
  solids: z.enum(['VSS', 'TSS']).optional(),
  temperature: z.object({ celsius: z.number(), theta: z.number(), factor: z.number() }).optional(),
  /** What was taken for granted, as sentences. */
  assumptions: z.array(z.string()),
  warnings: z.array(z.string()),
  sigma: z.record(z.string(), errorSchema).optional(),
  outliers: outliersSchema.optional(),
  plots: z.object({ series: z.array(plotSeriesSchema) }).optional(),
});

export type Context = z.infer<typeof contextSchema>;
export type PlotSeries = z.infer<typeof plotSeriesSchema>;
