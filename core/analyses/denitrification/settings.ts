import { z } from 'zod';
import { positive } from '../../input/setting-checks';
import { nitrogenSettingsSchema } from '../../study/nitrogen/settings';
import { FITTING_FIELDS } from '../nitrogen-fields';
import { BATCH_RUN_FIELDS, CHECK_FIELDS, COMMON_FIELDS, PHASE_FIELDS, type SettingGroup } from '../setting-fields';

export const MOST_PHASES = 3;
/** In g COD for each g COD. */
export const ANOXIC_YIELD = 0.54;

export const denitrificationSettingsSchema = nitrogenSettingsSchema.extend({
  yield: z.number().min(0).lt(1).optional(),
  dilution: positive.min(1).optional(),
  phases: z.int().min(1).max(MOST_PHASES).optional(),
  breaks: z
    .array(z.number())
    .max(MOST_PHASES - 1)
    .optional(),
  twoStep: z.boolean().optional(),
});

export type DenitrificationSettings = z.infer<typeof denitrificationSettingsSchema>;

export const DENITRIFICATION_FIELDS: SettingGroup[] = [
  {
    title: 'The test',
    fields: BATCH_RUN_FIELDS.map((field) => (field.name === 'blank' ? { ...field, fallback: 'none' } : field)),
  },
  {
    title: 'Readily biodegradable COD',
    fields: [
      {
        ...COMMON_FIELDS.yield,
        label: 'Anoxic yield',
        help: 'The share of the COD used that becomes biomass, with nitrate in place of oxygen.',
        fallback: String(ANOXIC_YIELD),
      },
      { ...COMMON_FIELDS.dilution, label: 'Dilution' },
    ],
  },
  {
    title: 'Phases',
    note: 'A break can also be dragged on the result’s plot.',
    fields: [
      {
        name: 'phases',
        kind: 'number',
        label: 'Number of phases',
        flag: '--phases <N>',
        help: 'From 1 to 3.',
        fallback: 'from the data',
      },
      ...PHASE_FIELDS,
      {
        name: 'twoStep',
        kind: 'switch',
        label: 'Also fit two steps, nitrate to nitrite to gas',
        flag: '--two-step',
        help: 'For a test with carbon in excess, in which nitrite builds up.',
      },
    ],
  },
  { ...CHECK_FIELDS, fields: [COMMON_FIELDS.keep, COMMON_FIELDS.oxygenLimit] },
  {
    title: 'Fitting',
    note: 'Beyond the errors, these apply to the fit of two steps.',
    expert: true,
    fields: FITTING_FIELDS,
  },
];
