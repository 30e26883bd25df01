import { z } from 'zod';
import { courseSettingsSchema } from '../../study/course/result';
import { runSettingsSchema } from '../../study/runs';
import { BATCH_RUN_FIELDS, COMMON_FIELDS, PHASE_FIELDS, type SettingGroup } from '../setting-fields';

export const phosphorusSettingsSchema = runSettingsSchema.extend({
  ...courseSettingsSchema.omit({ phLimit: true }).shape,
  blank: z.array(z.string()).optional(),
  uptakeFrom: z.number().optional(),
});
export type PhosphorusSettings = z.infer<typeof phosphorusSettingsSchema>;

export const PHOSPHORUS_FIELDS: SettingGroup[] = [
  {
    title: 'The test',
    fields: [
      ...BATCH_RUN_FIELDS,
      {
        name: 'uptakeFrom',
        kind: 'number',
        label: 'Air or nitrate from',
        flag: '--uptake-from <T>',
        help: 'When the anaerobic phase ended, in the file’s time unit.',
        fallback: 'from the data',
      },
    ],
  },
  { title: 'Slips and checks', expert: true, fields: [COMMON_FIELDS.keep, COMMON_FIELDS.oxygenLimit, ...PHASE_FIELDS] },
];
