import { z } from 'zod';
import { positive, seedSchema } from '../../input/setting-checks';

const yieldSchema = z.number().min(0).lt(1);

/** In the file's own units. */
export const respirogramSettingsSchema = z.strictObject({
  quick: z.boolean().optional(),
  kLa: positive.optional(),
  baseline: positive.optional(),
  endogenous: z.number().optional(),
  /** The times at which pulses begin. */
  cuts: z.array(z.number()).min(1).optional(),
  biomass: positive.optional(),
  /** One for all fractions, or one each. */
  yields: z.array(yieldSchema).min(1).max(2).optional(),
  /** One for each pulse, or for each fraction of a single pulse. */
  doses: z.array(positive).min(1).optional(),
  sigma: positive.optional(),
  seed: seedSchema.optional(),
});
export type RespirogramSettings = z.infer<typeof respirogramSettingsSchema>;

const fractionSchema = z.strictObject({ mu: positive, K: positive, yield: yieldSchema.gt(0) });

/** In minutes and mg/L. */
export const designSettingsSchema = z.strictObject({
  biomass: positive,
  fractions: z.tuple([fractionSchema, fractionSchema]),
  timeLimit: positive.optional(),
  /** S1 / S2 of a wastewater; without it both doses are free. */
  ratio: positive.optional(),
  largestDose: positive.optional(),
  steps: z.int().min(2).max(40).optional(),
  /** As a fraction of the peak uptake rate. */
  noise: positive.max(0.5).optional(),
});
export type DesignSettings = z.infer<typeof designSettingsSchema>;

export const DEFAULT_YIELD = 0.67;
