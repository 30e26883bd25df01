import { z } from 'zod';
import { parseTypedNumber } from '../../input/parse-typed-text';
import { positive } from '../../input/setting-checks';
import { RIVALS } from '../../kinetics/rivals';
import { GLOSSARY } from '../../report/glossary';
import { courseSettingsSchema } from '../../study/course/result';
import { lawSettingsSchema } from '../../study/laws/settings';
import { tankSettingsSchema } from '../../study/nitrifying-tank';
import { runSettingsSchema } from '../../study/runs';
import { BATCH_RUN_FIELDS, CHECK_FIELDS, COMMON_FIELDS, rivalFields, type SettingGroup } from '../setting-fields';

/** Everything is optional: an empty object is the default analysis. */
export const kineticsSettingsSchema = runSettingsSchema.extend({
  ...lawSettingsSchema.shape,
  ...courseSettingsSchema.shape,
  /** Treat biomass readings as a sludge concentration instead of fitting growth. */
  constantBiomass: z.boolean().optional(),
  /** Fit growth even if the biomass readings do not clearly rise. */
  growth: z.boolean().optional(),

  /** Fit every reading, even if the substrate rises as in a feed. */
  wholeRecord: z.boolean().optional(),

  relativeSigma: z.partialRecord(z.enum(['S', 'P', 'X', 'rate']), positive.max(1)).optional(),
  sigma: z.partialRecord(z.enum(['S', 'P', 'X', 'rate']), positive).optional(),
  fixed: z.record(z.string(), z.number()).optional(),
  bounds: z.record(z.string(), z.tuple([z.number().nullable(), z.number().nullable()])).optional(),
  productYield: z.union([positive, z.literal('fit')]).optional(),

  knotSpacing: z.enum(['even', 'graded']).optional(),
  sMax: positive.optional(),

  /** In days, or in the file's time unit when that is unknown. */
  sludgeAge: positive.optional(),
  ...tankSettingsSchema.pick({ designOxygen: true, oxygenKs: true }).shape,
  influent: positive.optional(),
  target: positive.optional(),
  validationStart: z.partialRecord(z.enum(['S0', 'X0', 'P0']), z.number().min(0)).optional(),
});

export type KineticsSettings = z.infer<typeof kineticsSettingsSchema>;

export const BATCH_FIELDS: SettingGroup[] = [
  {
    title: 'Test and plant',
    fields: [
      ...BATCH_RUN_FIELDS,
      {
        name: 'constantBiomass',
        kind: 'switch',
        flag: '--constant-biomass',
        help: 'Take biomass readings as a sludge concentration.',
      },
      {
        name: 'growth',
        kind: 'switch',
        flag: '--growth',
        help: 'Fit growth to the biomass readings even if they do not clearly rise.',
      },
      ...rivalFields(RIVALS),
      {
        name: 'wholeRecord',
        kind: 'switch',
        label: 'Fit the whole record, even where the substrate rises',
        flag: '--whole-record',
        help: 'Do not cut the record at feeds and doses.',
      },
      {
        name: 'sludgeAge',
        kind: 'number',
        flag: '--sludge-age <days>',
        help: GLOSSARY.sludgeAge,
        fallback: 'three times the washout age',
      },
      {
        name: 'designOxygen',
        kind: 'number',
        flag: '--design-oxygen <mg/L>',
        help: 'The oxygen set point of the tank.',
        fallback: '2 for nitrifiers, and otherwise not counted',
      },
      {
        name: 'oxygenKs',
        kind: 'number',
        flag: '--oxygen-ks <mg/L>',
        help: 'The organisms’ half-saturation for oxygen.',
        fallback: 'a published one',
      },
      {
        name: 'influent',
        kind: 'number',
        flag: '--influent <value>',
        help: 'The feed or starting concentration.',
        fallback: 'the highest tested',
      },
      {
        name: 'target',
        kind: 'number',
        flag: '--target <value>',
        help: 'The concentration to reach, for constant biomass.',
      },
    ],
  },
  CHECK_FIELDS,
  {
    title: 'Fitting',
    expert: true,
    fields: [
      COMMON_FIELDS.models,
      COMMON_FIELDS.quick,
      { name: 'sigma', kind: 'pairs', flag: '--sigma <S=0.5,X=0.1>', help: 'Known measurement errors.' },
      COMMON_FIELDS.errors,
      COMMON_FIELDS.relativeSigma,
      COMMON_FIELDS.largestKs,
      { name: 'fixed', kind: 'pairs', flag: '--fix <S0=25,b=0>', help: GLOSSARY.fixed },
      { name: 'bounds', kind: 'ranges', flag: '--bounds <Ks=0.1:5>', help: GLOSSARY.bounds },
      {
        name: 'productYield',
        kind: 'number',
        flag: '--product-yield <value>',
        help: `${GLOSSARY.productYield} A number, or "fit".`,
        fallback: '1',
        fromFlag: (text) => (text === 'fit' ? text : parseTypedNumber(text)),
      },
      COMMON_FIELDS.knots,
      {
        name: 'knotSpacing',
        kind: 'choice',
        flag: '--knot-spacing <spacing>',
        help: 'Where the knots stand.',
        fallback: 'graded',
        options: [
          ['even', 'even'],
          ['graded', 'graded'],
        ],
      },
      { name: 'sMax', kind: 'number', flag: '--s-max <V>', help: 'The spline’s last knot.' },
      COMMON_FIELDS.seed,
      {
        name: 'validationStart',
        kind: 'pairs',
        flag: '--start <S0=15,X0=3>',
        help: 'The initial values of tests to predict.',
        fallback: 'their first readings',
      },
    ],
  },
];
