import { z } from 'zod';
import { celsiusSchema, positive } from '../../input/setting-checks';
import { ASSUMED_NITRIFIERS, typicalKinetics } from '../../kinetics/typical-values';
import { DEFAULT_TANK, tankSettingsSchema } from '../../study/nitrifying-tank';
import { nitrogenSettingsSchema } from '../../study/nitrogen/settings';
import { carrierSettingsSchema } from '../../study/runs';
import { FITTING_FIELDS } from '../nitrogen-fields';
import {
  BATCH_RUN_FIELDS,
  CARRIER_FIELDS,
  CHECK_FIELDS,
  type SettingField,
  type SettingGroup,
} from '../setting-fields';

export const TYPICAL = [typicalKinetics('ammonium oxidisers'), typicalKinetics('nitrite oxidisers')];

const decaySchema = z.number().min(0).max(5);

export const nitrificationSettingsSchema = nitrogenSettingsSchema.extend({
  ...carrierSettingsSchema.shape,
  ...tankSettingsSchema.shape,
  testKind: z.enum(['activity', 'growth']).optional(),
  sludgeAge: positive.max(1000).optional(),
  hydraulicTime: positive.max(10_000).optional(),
  nitrified: positive.max(100_000).optional(),
  plantSludge: positive.max(50).optional(),
  volatileShare: positive.max(1).optional(),
  plantTemperature: celsiusSchema.optional(),
  decayRate: decaySchema.optional(),
  nitriteDecayRate: decaySchema.optional(),
  nitriteKs: positive.optional(),
  nitriteMuMax: positive.optional(),
});

export type NitrificationSettings = z.infer<typeof nitrificationSettingsSchema>;

function numberField(
  name: keyof NitrificationSettings,
  label: string,
  flag: string,
  help: string,
  fallback?: string,
): SettingField {
  return { name, kind: 'number', label, flag, help, fallback };
}

export const NITRIFICATION_FIELDS: SettingGroup[] = [
  {
    title: 'The test',
    fields: [
      ...BATCH_RUN_FIELDS,
      {
        name: 'testKind',
        kind: 'choice',
        label: 'Kind of test',
        flag: '--test-kind <kind>',
        help: 'An activity test takes hours with much sludge. A growth test (high F/M) takes days with little.',
        fallback: 'from the data',
        options: [
          ['activity', 'activity'],
          ['growth', 'growth (high F/M)'],
        ],
      },
    ],
  },
  {
    title: 'The plant',
    note: 'Optional. The first three turn an activity into a growth rate, a washout sludge age and effluent concentrations.',
    fields: [
      numberField(
        'sludgeAge',
        'Aerobic sludge age (d)',
        '--sludge-age <days>',
        'The sludge age times the aerated share of the tanks.',
      ),
      numberField(
        'hydraulicTime',
        'Aerobic HRT (h)',
        '--hydraulic-time <hours>',
        'The hydraulic time: the aerated volume over the inflow.',
      ),
      numberField(
        'nitrified',
        'N nitrified (mg N/L)',
        '--nitrified <mg/L>',
        'The nitrogen load that the plant nitrifies, for each litre of inflow: TKN in, less TKN out and the nitrogen in waste sludge.',
      ),
      numberField(
        'designTemperature',
        'Design temperature (°C)',
        '--design-temperature <°C>',
        'The temperature for the sludge ages and the effluent.',
        'as tested',
      ),
      numberField(
        'targetAmmonium',
        'Target ammonium (mg N/L)',
        '--target-ammonium <mg/L>',
        'With it, the required and the design sludge age are given.',
      ),
      numberField(
        'designOxygen',
        'Oxygen set point (mg/L)',
        '--design-oxygen <mg/L>',
        'In the aerated tank, for every design figure.',
        String(DEFAULT_TANK.oxygen),
      ),
      numberField(
        'safetyFactor',
        'Safety factor',
        '--safety-factor <value>',
        'The design sludge age over the required one.',
        String(DEFAULT_TANK.safetyFactor),
      ),
      numberField(
        'plantTemperature',
        'Plant temperature (°C)',
        '--plant-temperature <°C>',
        'In the weeks before the sludge was taken.',
        'as tested',
      ),
      numberField(
        'plantSludge',
        'Plant’s MLVSS (g/L)',
        '--plant-sludge <g/L>',
        'Needed if the sludge was diluted or thickened for the test.',
        'as tested',
      ),
      numberField(
        'volatileShare',
        'VSS/TSS ratio',
        '--volatile-share <ratio>',
        'Needed with the plant’s MLVSS if the test’s sludge is MLSS.',
        '0.75',
      ),
    ],
  },
  {
    title: 'Assumed kinetics',
    note: 'What a test does not measure. The report lists each value that it used.',
    expert: true,
    fields: [
      {
        ...numberField(
          'decayRate',
          'Decay rate (1/d)',
          '--decay <b>',
          'Of the ammonium oxidisers, at the test temperature.',
          `${TYPICAL[0].b} at 20 °C`,
        ),
        measuredAs: 'decayRate',
        measuredOn: ['nitrifiers', 'ammonium oxidisers'],
      },
      numberField(
        'nitriteDecayRate',
        'Decay of nitrite oxidisers (1/d)',
        '--nitrite-decay <b>',
        'At the test temperature.',
        `${TYPICAL[1].b} at 20 °C`,
      ),
      numberField(
        'ammoniumKs',
        'Ammonium Ks (mg N/L)',
        '--ammonium-ks <mg/L>',
        'For the effluent, in place of the measured one.',
        `measured, or ${ASSUMED_NITRIFIERS.ks.value}`,
      ),
      {
        ...numberField(
          'oxygenKs',
          'Oxygen Ks (mg/L)',
          '--oxygen-ks <mg/L>',
          'Of the ammonium oxidisers.',
          String(ASSUMED_NITRIFIERS.oxygenKs.value),
        ),
        measuredAs: 'oxygenKs',
        measuredOn: ['nitrifiers', 'ammonium oxidisers'],
      },
      numberField(
        'decayTheta',
        'Theta of decay',
        '--decay-theta <value>',
        'Brings decay rates to the design temperature.',
        String(ASSUMED_NITRIFIERS.decayTheta.value),
      ),
      numberField(
        'nitriteKs',
        'Nitrite Ks (mg N/L)',
        '--nitrite-ks <mg/L>',
        'For the effluent, in place of the measured one.',
        `measured, or ${TYPICAL[1].Ks}`,
      ),
      numberField(
        'nitriteMuMax',
        'muMax of nitrite oxidisers (1/d)',
        '--nitrite-mu-max <value>',
        'At the test temperature, for a test that does not measure it.',
        `${TYPICAL[1].muMax} at 20 °C`,
      ),
    ],
  },
  { title: 'On carriers', expert: true, fields: CARRIER_FIELDS },
  CHECK_FIELDS,
  { title: 'Fitting', expert: true, fields: FITTING_FIELDS },
];
