import { z } from 'zod';
import { quantitySchema } from '../../inference/quantity';
import { explanationSchema } from '../../inference/result-schemas';
import { NITROGEN_FORMS } from '../../units/species';
import { lawResultSchema } from '../laws/result';

const stepSchema = z.object({
  name: z.string(),
  substrate: z.enum(NITROGEN_FORMS),
  /** Whether its substrate was measured. */
  measured: z.boolean(),
  ...lawResultSchema.shape,
  /** The maximum, for the first test's sludge. A starved step never neared it, so that only a lower bound is known. */
  rate: quantitySchema,
  standing: z.enum(['known', 'starved', 'unclear']),
  /** The rate is the highest that the test reached, and not a limit that it tends to. */
  isPeak: z.boolean(),
  /** The rate's interval rests on the largest likely Ks. */
  limitsKs: z.boolean(),
  halfSaturation: quantitySchema,
  /** For each test, the slope of a straight line, which needs no law. */
  averageRates: z.array(quantitySchema.extend({ test: z.number() })),
});

/** The fit of two steps in a row, or of the one that the readings show. */
export const chainResultSchema = z.object({
  steps: z.array(stepSchema),
  explanation: explanationSchema.optional(),
  /** The models miss the readings in a pattern, or the tests differ, so that only the average rates stand. */
  misfit: z.boolean().optional(),
  /** For a joint fit: the chance that tests with the same laws would differ so much. */
  sharing: z.number().optional(),
  /** The share of the first substrate that reappears, and whether it was found to differ from 1. */
  balance: z.object({ share: quantitySchema, gap: z.boolean() }).optional(),
  /** The values of the rivals that were fitted: `lag`, `residual` and `netGrowthRate`. */
  rivals: z.record(z.string(), quantitySchema).optional(),
});

export type StepResult = z.infer<typeof stepSchema>;
export type ChainResult = z.infer<typeof chainResultSchema>;
