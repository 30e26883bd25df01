import { z } from 'zod';
import { positive, seedSchema } from '../../input/setting-checks';

/** Everything is optional: an empty object is the default analysis. */
export const kineticsSettingsSchema = z.strictObject({
  models: z.array(z.string()).min(1).optional(),
  quick: z.boolean().optional(),
  /** Treat biomass readings as a sludge concentration instead of fitting growth. */
  constantBiomass: z.boolean().optional(),
  sludge: positive.optional(),
  sigma: z.partialRecord(z.enum(['S', 'P', 'X', 'rate']), positive).optional(),
  fixed: z.record(z.string(), z.number()).optional(),
  bounds: z.record(z.string(), z.tuple([z.number().nullable(), z.number().nullable()])).optional(),
  productYield: z.union([positive, z.literal('fit')]).optional(),
  knots: z.int().min(2).max(257).optional(),
  knotSpacing: z.enum(['even', 'graded']).optional(),
  sMax: positive.optional(),
  seed: seedSchema.optional(),
  temperature: z.number().min(-5).max(100).optional(),
  theta: z.number().min(0.8).max(1.5).optional(),
  /** In days, or in the file's time unit when that is unknown. */
  sludgeAge: positive.optional(),
  influent: positive.optional(),
  target: positive.optional(),
  validationStart: z.partialRecord(z.enum(['S0', 'X0', 'P0']), z.number().min(0)).optional(),
});

export type KineticsSettings = z.infer<typeof kineticsSettingsSchema>;

export const DEFAULT_THETA = 1.072;
