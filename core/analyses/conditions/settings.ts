import { z } from 'zod';
import { ERROR_KINDS } from '../../inference/error-growth';
import { celsiusSchema, positive, seedSchema, thetaSchema } from '../../input/setting-checks';
import { courseSettingsSchema } from '../../study/course/result';
import { runSettingsSchema } from '../../study/runs';
import { ORGANISMS } from '../../units/species';
import { COMMON_FIELDS, RUN_FIELDS, type SettingGroup } from '../setting-fields';

export const DEFAULT_CONTROL_LIMIT = 30;
export const DEFAULT_INERT_SHARE = 0.08;

const RESPONSES = ['rate', 'OUR'] as const;

const sharedSchema = z.strictObject({
  /** The project's tests that supply the rates, each with its dose, temperature or day. */
  tests: z.array(z.strictObject({ id: z.int(), condition: z.number().optional() })).optional(),
  /** Which of their key results is the rate. */
  rateName: z.string().optional(),
  keep: courseSettingsSchema.shape.keep,
  errors: z.enum(ERROR_KINDS).optional(),
  sigma: z.partialRecord(z.enum(RESPONSES), positive).optional(),
  relativeSigma: z.partialRecord(z.enum(RESPONSES), positive.max(1)).optional(),
  quick: z.boolean().optional(),
  seed: seedSchema.optional(),
});
export type SharedSettings = z.infer<typeof sharedSchema>;

const organisms = z.enum(ORGANISMS).optional();

export const toxicitySettingsSchema = sharedSchema.extend({
  doseUnit: z.string().max(40).optional(),
  ...runSettingsSchema.shape,
  controlLimit: positive.max(100).optional(),
});
export type ToxicitySettings = z.infer<typeof toxicitySettingsSchema>;

export const temperatureSettingsSchema = sharedSchema.extend({
  organisms,
  ...runSettingsSchema.pick({ sludge: true, solids: true }).shape,
});
export type TemperatureSettings = z.infer<typeof temperatureSettingsSchema>;

export const starvationSettingsSchema = sharedSchema.extend({
  organisms,
  temperature: celsiusSchema.optional(),
  theta: thetaSchema.optional(),
  yield: positive.max(0.9).optional(),
  inertShare: z.number().min(0).max(0.5).optional(),
});
export type StarvationSettings = z.infer<typeof starvationSettingsSchema>;

const FITTING: SettingGroup = {
  title: 'Fitting',
  expert: true,
  fields: [
    COMMON_FIELDS.keep,
    COMMON_FIELDS.errors,
    {
      name: 'sigma',
      kind: 'pairs',
      label: 'Known error',
      flag: '--sigma <rate=0.5>',
      help: 'The standard deviation of one rate, such as rate=0.5.',
      fallback: 'from the data',
    },
    {
      ...COMMON_FIELDS.relativeSigma,
      flag: '--relative-sigma <rate=0.03>',
      help: 'The error as a fraction of the rate, such as rate=0.03.',
    },
    COMMON_FIELDS.seed,
    { ...COMMON_FIELDS.quick, label: 'Quick: no band around the curve', help: 'Draws no band around the curve.' },
  ],
};

export const TOXICITY_FIELDS: SettingGroup[] = [
  {
    title: 'The test',
    fields: [
      ...RUN_FIELDS,
      {
        name: 'controlLimit',
        kind: 'number',
        label: 'Controls may vary by (%)',
        flag: '--control-limit <percent>',
        help: 'The coefficient of variation of the controls above which the report warns. Use your own method’s limit.',
        fallback: String(DEFAULT_CONTROL_LIMIT),
      },
    ],
  },
  FITTING,
];

export const TEMPERATURE_FIELDS: SettingGroup[] = [
  { title: 'The test', fields: [COMMON_FIELDS.organisms, COMMON_FIELDS.sludgeInGrams, COMMON_FIELDS.solids] },
  FITTING,
];

export const STARVATION_FIELDS: SettingGroup[] = [
  { title: 'The test', fields: [COMMON_FIELDS.organisms, COMMON_FIELDS.temperature, COMMON_FIELDS.theta] },
  {
    title: 'For ASM1’s decay rate of heterotrophs',
    note: 'ASM1 lets dead cells feed new growth, so it needs a higher decay rate than the one that is observed.',
    fields: [
      COMMON_FIELDS.yield,
      {
        name: 'inertShare',
        kind: 'number',
        label: 'Inert share, fP',
        flag: '--inert-share <fP>',
        help: 'The share of decayed biomass that stays as inert solids.',
        fallback: String(DEFAULT_INERT_SHARE),
      },
    ],
  },
  FITTING,
];
