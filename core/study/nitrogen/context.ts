import { z } from 'zod';
import { maybeNumbers, numbers } from '../../inference/quantity';
import { errorSchema, outliersSchema } from '../../inference/result-schemas';
import { NITROGEN_FORMS } from '../../units/species';
import { TIME_UNITS } from '../../units/time';
import { SOLIDS } from '../../units/unit';
import { descriptionSchema } from '../course/result';
import { drawnSeriesSchema } from '../drawn-series';
import { runSchema, temperatureSchema, type Run } from '../runs';

const plotSeriesSchema = drawnSeriesSchema.extend({
  variable: z.enum(NITROGEN_FORMS),
  fitted: z.object({ x: numbers, y: maybeNumbers }).optional(),
});

/** What the results of both nitrogen tests say about their readings. */
export const contextSchema = z.object({
  timeUnit: z.enum(TIME_UNITS).nullable(),
  /** Of every species, as nitrogen; empty if the file gives none. */
  unit: z.string(),
  /** A vessel that was dosed again has a test for each run. */
  tests: z.array(runSchema.extend({ vessel: z.string().optional() })),
  ...descriptionSchema.shape,
  /** These two are the first test's. */
  solids: z.enum(SOLIDS).optional(),
  temperature: temperatureSchema.extend({ factor: z.number() }).optional(),
  /** What was taken for granted, as sentences. */
  assumptions: z.array(z.string()),
  warnings: z.array(z.string()),
  sigma: z.record(z.string(), errorSchema).optional(),
  outliers: outliersSchema.optional(),
  plots: z.object({ series: z.array(plotSeriesSchema) }).optional(),
});

export type Context = z.infer<typeof contextSchema>;
export type PlotSeries = z.infer<typeof plotSeriesSchema>;

/** A result that was saved before each run had its own has only the first test's solids and temperature. */
export function runIn({ tests, solids, temperature }: Context, test: number): Run {
  return tests[0].temperature || tests[0].solids ? tests[test] : { solids, temperature, ...tests[test] };
}
