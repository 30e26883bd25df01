import { z } from 'zod';
import { courseSettingsSchema } from '../../study/course/result';
import { carrierSettingsSchema, runSettingsSchema } from '../../study/runs';
import { BATCH_RUN_FIELDS, CARRIER_FIELDS, COMMON_FIELDS, PHASE_FIELDS, type SettingGroup } from '../setting-fields';

export const anammoxSettingsSchema = runSettingsSchema.extend({
  ...carrierSettingsSchema.shape,
  ...courseSettingsSchema.omit({ phLimit: true }).shape,
  blank: z.array(z.string()).optional(),
});
export type AnammoxSettings = z.infer<typeof anammoxSettingsSchema>;

export const ANAMMOX_FIELDS: SettingGroup[] = [
  { title: 'The test', fields: [...BATCH_RUN_FIELDS, ...CARRIER_FIELDS] },
  { title: 'Slips and checks', expert: true, fields: [COMMON_FIELDS.keep, COMMON_FIELDS.oxygenLimit, ...PHASE_FIELDS] },
];
