import { STEP_RIVALS } from '../study/nitrogen/settings';
import { COMMON_FIELDS, rivalFields, type SettingField } from './setting-fields';

const [assume, ruleOut] = rivalFields(STEP_RIVALS);

export const FITTING_FIELDS: SettingField[] = [
  {
    name: 'sigma',
    kind: 'pairs',
    label: 'Known measurement errors',
    flag: '--sigma <NH4=0.3,NO3=0.2>',
    help: 'Standard deviations by species (NH4, NO2, NO3, NOx), such as NO3=0.2.',
    fallback: 'from the data',
  },
  { ...COMMON_FIELDS.relativeSigma, help: 'Errors as a fraction of the reading, such as NO3=0.03.' },
  COMMON_FIELDS.errors,
  COMMON_FIELDS.largestKs,
  { ...COMMON_FIELDS.models, label: 'Rate laws to try', fallback: 'five laws, two splines' },
  { ...assume, label: 'Explanations to include', fallback: 'chosen from the data' },
  { ...ruleOut, label: 'Explanations to rule out', fallback: 'none' },
  { ...COMMON_FIELDS.knots, label: 'Knots of the splines' },
  { ...COMMON_FIELDS.quick, label: 'Quick: no bands or inhibition tests', help: 'The key results stay the same.' },
  COMMON_FIELDS.seed,
];
