import { MODELS } from '../kinetics/models';
import { STEP_RIVALS } from '../study/nitrogen/settings';
import { COMMON_FIELDS, type SettingField } from './setting-fields';

export const TEST_FIELDS = [
  COMMON_FIELDS.temperature,
  COMMON_FIELDS.theta,
  COMMON_FIELDS.sludge,
  COMMON_FIELDS.solids,
  COMMON_FIELDS.blank,
];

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
  {
    name: 'models',
    kind: 'words',
    label: 'Rate laws to try',
    flag: '--models <a,b>',
    help: `Any of ${MODELS.map(({ id }) => id).join(', ')}.`,
    fallback: 'five laws, two splines',
  },
  {
    name: 'assume',
    kind: 'words',
    label: 'Explanations to include',
    flag: '--assume <a,b>',
    help: `Included whatever the data say: ${STEP_RIVALS.join(', ')}.`,
    fallback: 'chosen from the data',
  },
  {
    name: 'ruleOut',
    kind: 'words',
    label: 'Explanations to rule out',
    flag: '--rule-out <a,b>',
    help: `Never considered: ${STEP_RIVALS.join(', ')}.`,
    fallback: 'none',
    fromFlag: (text) => (text === 'all' ? [...STEP_RIVALS] : text.split(/\s*,\s*/)),
  },
  {
    name: 'knots',
    kind: 'number',
    label: 'Knots of the splines',
    flag: '--knots <N>',
    help: 'The knots of each step’s splines, counting both ends.',
    fallback: 'chosen from the data',
  },
  { ...COMMON_FIELDS.quick, label: 'Quick: no bands or inhibition tests', help: 'The key results stay the same.' },
  COMMON_FIELDS.seed,
];
