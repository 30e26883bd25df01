import { z } from 'zod';
import { positive, yieldSchema } from '../../input/setting-checks';
import { figures } from '../../text/numbers';
import { perDay } from '../../units/quoted';
import type { SettingGroup } from '../setting-fields';

const fractionSchema = z.strictObject({ mu: positive, K: positive, yield: yieldSchema.gt(0) });

/** In minutes and mg/L. */
export const designSettingsSchema = z.strictObject({
  biomass: positive,
  /** The growth rates were worked back from measured uptake rates, with a biomass that nobody knew. */
  isBiomassNominal: z.boolean().optional(),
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

export const DESIGN_FIELDS: SettingGroup[] = [
  {
    title: 'Design, in minutes and mg/L',
    fields: [
      { name: 'biomass', kind: 'number', label: 'Active biomass (mg COD/L)', help: 'The organisms at work.' },
      {
        name: 'fractions',
        kind: 'pairs',
        label: 'Kinetics',
        help: 'Of the two fractions.',
        asText: (fractions) =>
          (fractions as DesignSettings['fractions'])
            .map(
              ({ mu, K, yield: own }, i) =>
                `fraction ${i + 1} grows at up to ${figures(mu * perDay('min').factor, 4)} /d, with Ks ${figures(K, 4)} mg COD/L and yield ${figures(own, 4)}`,
            )
            .join('; '),
      },
      {
        name: 'ratio',
        kind: 'number',
        label: 'First dose over second',
        flag: '--ratio <value>',
        help: 'S1 / S2 of a wastewater.',
        fallback: 'both doses free',
      },
      {
        name: 'timeLimit',
        kind: 'number',
        label: 'Time limit (min)',
        flag: '--time-limit <minutes>',
        help: 'The longest test.',
        fallback: '30',
      },
      {
        name: 'largestDose',
        kind: 'number',
        label: 'Largest dose (mg COD/L)',
        flag: '--largest-dose <value>',
        help: 'The top of the grid.',
        fallback: '50',
      },
      {
        name: 'steps',
        kind: 'number',
        flag: '--steps <N>',
        help: 'Doses tried along each axis.',
        fallback: '10, or 40 for a wastewater',
      },
      {
        name: 'noise',
        kind: 'number',
        flag: '--noise <fraction>',
        help: 'Of the peak uptake rate.',
        fallback: '0.015',
      },
    ],
  },
];
