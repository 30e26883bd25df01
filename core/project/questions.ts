import { z } from 'zod';
import { positive, thetaSchema } from '../input/setting-checks';
import { tankSettingsSchema } from '../study/nitrifying-tank';

export const comparisonChoicesSchema = z.strictObject({
  /** The first is the one that the others are set against. */
  tests: z.array(z.int()).optional(),
  key: z.string().optional(),
  /** In per cent, as a standard deviation for each test. */
  weighingError: z.number().min(0).max(50).optional(),
  theta: thetaSchema.optional(),
});

/** The rates are per day at 20 °C. */
export const designChoicesSchema = tankSettingsSchema.extend({
  muMax: positive.max(10).optional(),
  decayRate: z.number().min(0).max(5).optional(),
  theta: thetaSchema.optional(),
});

/** What the user has chosen on the pages of the plant's three questions. */
export const questionsSchema = z.strictObject({
  /** A trend's id, or the name of a key result. */
  trend: z.string().optional(),
  comparison: comparisonChoicesSchema.optional(),
  /** By plant. The entry under an empty name serves a project with one plant, and any plant without its own. */
  designs: z.record(z.string(), designChoicesSchema).optional(),
});

export type ComparisonChoices = z.infer<typeof comparisonChoicesSchema>;
export type DesignChoices = z.infer<typeof designChoicesSchema>;
export type Questions = z.infer<typeof questionsSchema>;
