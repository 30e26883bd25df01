import { z } from 'zod';
import { positive, seedSchema, yieldSchema } from '../../input/setting-checks';
import { AERATION_THETA } from '../../kinetics/typical-values';
import { GLOSSARY } from '../../report/glossary';
import { runSettingsSchema } from '../../study/runs';
import { COMMON_FIELDS, logFields, RUN_FIELDS, type SettingGroup } from '../setting-fields';

/** In the file's own units. */
export const respirogramSettingsSchema = runSettingsSchema.extend({
  quick: z.boolean().optional(),
  /** The air was on throughout, whatever the log looks like. */
  aerated: z.boolean().optional(),
  kLa: positive.optional(),
  /** Per hour, whatever the file's time unit. */
  hourlyKla: positive.optional(),
  baseline: positive.optional(),
  sewage: z.boolean().optional(),
  dilution: z.number().min(1).optional(),
  /** In mg N/L. */
  ammoniumDose: positive.optional(),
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

export const RESPIROGRAM_FIELDS: SettingGroup[] = [
  { title: 'The test', fields: RUN_FIELDS },
  {
    title: 'For the COD, the yield or a growth rate',
    note: 'A yield gives the COD of the dose, and a known dose gives the yield. With either, the active biomass gives the growth rate.',
    fields: [
      {
        name: 'biomass',
        kind: 'number',
        label: 'Active biomass, as COD',
        flag: '--biomass <value>',
        help: 'The organisms at work, in the unit of the oxygen. They are only a part of the MLVSS.',
      },
      {
        name: 'yields',
        kind: 'numbers',
        label: 'Yields',
        flag: '--yield <values>',
        help: `${GLOSSARY.yield} One for all fractions, or one each.`,
      },
      {
        name: 'doses',
        kind: 'numbers',
        label: 'Doses, as COD',
        flag: '--dose <values>',
        help: 'One for each pulse, or for each fraction of one pulse.',
      },
      {
        name: 'ammoniumDose',
        kind: 'number',
        label: 'Ammonium dosed too (mg N/L)',
        flag: '--ammonium-dose <mg/L>',
        help: 'With it, the fraction that takes about 4.3 g of oxygen for each gram of nitrogen is named as the nitrifiers’.',
      },
      {
        name: 'sewage',
        kind: 'switch',
        label: 'The dose was sewage, with allylthiourea',
        flag: '--sewage',
        help: 'Its two fractions are then the readily biodegradable and the hydrolysable COD. A title that says so does the same.',
      },
      COMMON_FIELDS.dilution,
    ],
  },
  {
    title: 'The vessel and the sludge at rest',
    fields: [
      {
        name: 'endogenous',
        kind: 'number',
        label: 'Endogenous OUR',
        flag: '--endogenous <value>',
        help: GLOSSARY.endogenous,
        fallback: 'the final level',
      },
      {
        name: 'kLa',
        kind: 'number',
        label: 'kLa, for DO',
        flag: '--kla <value>',
        help: GLOSSARY.kLa,
        fallback: 'from the recovery',
      },
      {
        name: 'hourlyKla',
        kind: 'number',
        label: 'Or kLa for each hour',
        flag: '--hourly-kla <1/h>',
        help: 'The same per hour, as a reaeration test of this vessel gives it.',
        measuredAs: 'kLa',
        theta: AERATION_THETA,
      },
      {
        name: 'baseline',
        kind: 'number',
        label: 'Baseline, for DO',
        flag: '--baseline <value>',
        help: GLOSSARY.baseline,
        fallback: 'from the recovery',
      },
      {
        name: 'aerated',
        kind: 'switch',
        label: 'The air was on throughout, even if the log does not look so',
        flag: '--aerated',
        help: 'Read the dips in DO as pulses even if they look like spells without air.',
      },
      {
        name: 'cuts',
        kind: 'numbers',
        label: 'Pulses start at (empty to detect again)',
        flag: '--cuts <times>',
        help: 'The times at which pulses begin.',
        fallback: 'detected',
        onImport: true,
      },
      ...logFields('OUR', '0.01', 'The known error of the uptake rate.'),
    ],
  },
];
