import { z } from 'zod';
import { numbers, quantitySchema } from '../../inference/quantity';
import {
  explanationSchema,
  fitScoresSchema,
  inhibitionSchema,
  knotsSchema,
  librarySchema,
  residualChecksSchema,
} from '../../inference/result-schemas';
import { NITROGEN_FORMS } from '../../units/species';

const fitSchema = fitScoresSchema.extend({
  /** Of this step's law. */
  parameters: z.record(z.string(), quantitySchema),
  rateCurve: z
    .object({ substrate: numbers, rate: numbers, lower: numbers.optional(), upper: numbers.optional() })
    .optional(),
  residualChecks: residualChecksSchema.optional(),
});

const stepSchema = z.object({
  name: z.string(),
  substrate: z.enum(NITROGEN_FORMS),
  /** Whether its substrate was measured. */
  measured: z.boolean(),
  recommended: z.string(),
  /** In the order asked for. */
  fits: z.array(fitSchema),
  /** Best first. */
  ranking: z.array(z.string()),
  coveredRange: z.tuple([z.number(), z.number()]),
  knots: knotsSchema.optional(),
  library: librarySchema.optional(),
  inhibition: inhibitionSchema.optional(),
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
  /** The share of the first substrate that reappears, and whether it was found to differ from 1. */
  balance: z.object({ share: quantitySchema, gap: z.boolean() }).optional(),
  /** The values of the rivals that were fitted: `lag`, `residual` and `netGrowthRate`. */
  rivals: z.record(z.string(), quantitySchema).optional(),
});

export type StepFit = z.infer<typeof fitSchema>;
export type StepResult = z.infer<typeof stepSchema>;
export type ChainResult = z.infer<typeof chainResultSchema>;
