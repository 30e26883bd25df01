import { z } from 'zod';
import { ERROR_KINDS } from '../../inference/error-growth';
import { positive, seedSchema } from '../../input/setting-checks';
import { RIVALS } from '../../kinetics/rivals';
import { NITROGEN_FORMS } from '../../units/species';
import { runSettingsSchema } from '../runs';

/** In mg N/L. Half-saturations measured on activated sludge are mostly well below it. */
export const LARGEST_KS = 2;

/** Each species is one chemical, so none has a second fraction. */
export const STEP_RIVALS = RIVALS.filter((rival) => rival !== 'second-fraction');

export const nitrogenSettingsSchema = runSettingsSchema.extend({
  sigma: z.partialRecord(z.enum(NITROGEN_FORMS), positive).optional(),
  relativeSigma: z.partialRecord(z.enum(NITROGEN_FORMS), positive.max(1)).optional(),
  errors: z.enum(ERROR_KINDS).optional(),
  models: z.array(z.string()).min(1).optional(),
  assume: z.array(z.enum(STEP_RIVALS)).optional(),
  ruleOut: z.array(z.enum(STEP_RIVALS)).optional(),
  largestKs: positive.optional(),
  knots: z.int().min(2).max(65).optional(),
  quick: z.boolean().optional(),
  seed: seedSchema.optional(),
});

export type NitrogenSettings = z.infer<typeof nitrogenSettingsSchema>;
