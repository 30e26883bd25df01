import { z } from 'zod';
import { ERROR_KINDS } from '../../inference/error-growth';
import type { ErrorSettings } from '../../inference/shared-errors';
import { positive, seedSchema } from '../../input/setting-checks';
import { RIVALS } from '../../kinetics/rivals';
import { PEAKED, SATURATING } from '../../kinetics/shapes';
import type { KnotSpacing } from '../../kinetics/spline-law';

/** What a user can say about the search for a rate law, whatever the reactor. */
export const lawSettingsSchema = z.strictObject({
  models: z.array(z.string()).min(1).optional(),
  quick: z.boolean().optional(),
  /** Rival explanations to include whatever the data say, and ones never to consider. */
  assume: z.array(z.enum(RIVALS)).optional(),
  ruleOut: z.array(z.enum(RIVALS)).optional(),
  errors: z.enum(ERROR_KINDS).optional(),
  knots: z.int().min(2).max(257).optional(),
  /** In mg/L. */
  largestKs: positive.optional(),
  /** The tests without sludge, by name. */
  blank: z.array(z.string()).optional(),
  seed: seedSchema.optional(),
});

export type LawSettings = z.infer<typeof lawSettingsSchema> & ErrorSettings & { knotSpacing?: KnotSpacing };

/** Plant tests often stop while the rate is still constant, or never reach saturation, and then follow one of these. */
export const LIMITS_OF_MONOD = ['first-order', 'zero-order'];
export const DEFAULT_MODELS = ['monod', 'tessier', 'haldane', ...LIMITS_OF_MONOD, SATURATING, PEAKED];
