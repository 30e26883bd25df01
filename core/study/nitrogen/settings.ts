import { z } from 'zod';
import { positive } from '../../input/setting-checks';
import { RIVALS } from '../../kinetics/rivals';
import { NITROGEN_FORMS } from '../../units/species';
import { courseSettingsSchema } from '../course/result';
import { lawSettingsSchema } from '../laws/settings';
import { runSettingsSchema } from '../runs';

/** Each species is one chemical, so none has a second fraction. */
export const STEP_RIVALS = RIVALS.filter((rival) => rival !== 'second-fraction');

export const nitrogenSettingsSchema = runSettingsSchema.extend({
  ...lawSettingsSchema.shape,
  ...courseSettingsSchema.shape,
  sigma: z.partialRecord(z.enum(NITROGEN_FORMS), positive).optional(),
  relativeSigma: z.partialRecord(z.enum(NITROGEN_FORMS), positive.max(1)).optional(),
});

export type NitrogenSettings = z.infer<typeof nitrogenSettingsSchema>;
