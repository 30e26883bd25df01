import { z } from 'zod';
import { lineSchema, maybeNumber, numbers, quantitySchema } from '../../inference/quantity';
import { errorSchema } from '../../inference/result-schemas';
import { contextSchema } from '../../study/nitrogen/context';
import { chainResultSchema } from '../../study/two-steps/result';

/** The phases of one test. Times are the file's own. */
const uptakeSchema = z.object({
  /** Whether nitrate, with nitrite counted in, falls at all. If not, the one rate is only a bound. */
  falls: z.boolean(),
  rates: z.array(quantitySchema),
  breaks: z.array(quantitySchema),
  /** What the first phase took beyond the second's rate, as nitrogen. */
  extraUptake: quantitySchema.optional(),
  /** Why the first break is not the end of a carbon source, if it is not. */
  doubt: z.enum(['speeds-up', 'gradual', 'misfit', 'mixed']).optional(),
  /** Of many replicates, as a share of the whole change. */
  scatter: z.number().optional(),
  /** The breaks that the readings call for, if those that the user set fit clearly worse. */
  betterBreaks: numbers.optional(),
  /** The first sample without nitrate; from it on nothing is fitted. */
  exhaustedAt: z.number().optional(),
  nitrite: z.object({ peak: z.number(), buildsUp: z.boolean(), staysUp: z.boolean() }).optional(),
  /** The slope of nitrate itself, where it turns into nitrite that stays. */
  nitrateRate: quantitySchema.optional(),
  /** Each number of phases tried, and the spline, which has none. */
  tried: z.array(
    z.object({ phases: z.number().nullable(), wrmsr: z.number(), aicc: maybeNumber, pValue: maybeNumber }),
  ),
  error: errorSchema.optional(),
  plots: z
    .object({ points: lineSchema, line: lineSchema, residuals: lineSchema, splineRate: lineSchema.optional() })
    .optional(),
});

export const denitrificationResultSchema = z.object({
  analysis: z.literal('denitrification'),
  ...contextSchema.shape,
  /** One for each test. */
  uptakes: z.array(uptakeSchema),
  yield: z.number(),
  dilution: z.number(),
  twoStep: chainResultSchema.optional(),
});

export type DenitrificationResult = z.infer<typeof denitrificationResultSchema>;
export type Uptake = z.infer<typeof uptakeSchema>;
