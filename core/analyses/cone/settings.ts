import { z } from 'zod';
import { seedSchema } from '../../input/setting-checks';
import { GLOSSARY } from '../../report/glossary';
import { COMMON_FIELDS, type SettingGroup } from '../setting-fields';

export const CONE_FORMS = ['contois', 'monod', 'general'] as const;

export const coneSettingsSchema = z.strictObject({
  form: z.enum(CONE_FORMS).optional(),
  /** The remaining shape options apply to the general form. */
  rows: z.int().min(1).max(4).optional(),
  normalisation: z.enum(['d', 'diagonal']).optional(),
  throughOrigin: z.boolean().optional(),
  l1: z.number().min(0).optional(),
  /** False keeps the concave-convex procedure's own result. */
  refine: z.boolean().optional(),
  starts: z.int().min(1).max(200).optional(),
  seed: seedSchema.optional(),
  /** For time series, per unit of their time. */
  dilution: z.number().min(0).optional(),
  decay: z.number().min(0).optional(),
});

export type ConeSettings = z.infer<typeof coneSettingsSchema>;

export const CONE_PURPOSE =
  'A cone is an upper limit on the growth rate, written so that a plant optimisation stays convex and can be solved reliably. ' +
  'It describes the real rate only when it binds, which it does when the optimiser gains from faster growth, as in minimising effluent substrate.';

export const CONE_FIELDS: SettingGroup[] = [
  {
    title: 'Form',
    fields: [
      {
        name: 'form',
        kind: 'choice',
        label: 'Form',
        flag: '--form <form>',
        help: 'The family of cones.',
        fallback: 'general',
        options: [
          ['general', 'General', 'Any cone. It follows Monod, Haldane or measured growth as closely as a cone can.'],
          ['contois', 'Contois', 'Exactly the Contois law, with its muMax and Ks.'],
          [
            'monod',
            'Monod at constant biomass',
            'Exactly the Monod law, for data in which the biomass does not change.',
          ],
        ],
      },
    ],
  },
  {
    title: 'For a time series without rates',
    note: 'The rate is then derived from the change in biomass. Both values are per unit of the time column.',
    fields: [
      {
        name: 'dilution',
        kind: 'number',
        label: 'Dilution rate',
        flag: '--dilution <D>',
        help: 'Of a chemostat, per unit of time.',
        fallback: '0, a batch',
      },
      {
        name: 'decay',
        kind: 'number',
        label: 'Decay rate',
        flag: '--decay <b>',
        help: 'Added to the net growth of a time series.',
        fallback: '0',
      },
    ],
  },
  {
    title: 'Expert options',
    note: 'Rows, normalisation, penalty and origin apply to the general form.',
    expert: true,
    fields: [
      { name: 'starts', kind: 'switch', flag: '--quick', help: 'Two starts instead of eight.', fromFlag: () => 2 },
      {
        name: 'starts',
        kind: 'number',
        label: 'Starts',
        flag: '--starts <N>',
        help: 'How many seeded starts are tried.',
        fallback: '8',
      },
      COMMON_FIELDS.seed,
      {
        name: 'rows',
        kind: 'number',
        label: 'Rows of A',
        flag: '--rows <N>',
        help: 'The size of the general form.',
        fallback: '2',
      },
      {
        name: 'normalisation',
        kind: 'choice',
        label: 'Normalisation',
        flag: '--normalisation <kind>',
        help: 'd = 1, or a fixed sum of the diagonal of A.',
        fallback: 'diagonal',
        options: [
          ['d', 'd = 1'],
          ['diagonal', 'diagonal of A'],
        ],
      },
      { name: 'l1', kind: 'number', label: 'l1 penalty', flag: '--l1 <weight>', help: GLOSSARY.l1, fallback: '0' },
      {
        name: 'throughOrigin',
        kind: 'switch',
        label: 'Keep the origin within the cone',
        flag: '--through-origin',
        help: 'Requires ||b|| <= d.',
      },
      {
        name: 'refine',
        kind: 'switch',
        label: 'Refine the result on the error of the rate',
        flag: '--no-refine',
        help: 'Keeps the concave-convex procedure’s own result.',
        onByDefault: true,
      },
    ],
  },
];
