import { isShape, modelById } from '../../kinetics/models';
import type { IdleSettings } from '../analysis';
import type { NitrificationResult } from './result';
import type { NitrificationSettings } from './settings';

const OF_PLANT = ['hydraulicTime', 'nitrified', 'plantTemperature', 'plantSludge', 'volatileShare'];
const OF_NITRITE = ['nitriteDecayRate', 'nitriteKs', 'nitriteMuMax'];
/** Those that `plantDesign` does not answer for itself. */
const OF_TANK = [
  'designOxygen',
  'safetyFactor',
  'plantTemperature',
  'plantSludge',
  'volatileShare',
  'ammoniumKs',
  'oxygenKs',
];

export function idleInNitrification(
  { growth, design, tests }: NitrificationResult,
  { models, plantSludge }: NitrificationSettings,
): IdleSettings {
  return [
    growth !== undefined && { names: OF_PLANT, why: 'this test measures the growth rate itself' },
    growth !== undefined && { names: ['models', 'assume', 'knots'], why: 'a growth test has no rate law to choose' },
    !design && {
      names: [...OF_TANK, ...OF_NITRITE, 'decayTheta', ...(growth ? [] : ['decayRate'])],
      why: 'no figures for the plant could be given',
    },
    !design?.requirement && { names: ['safetyFactor'], why: 'no target for the ammonium was designed for' },
    (plantSludge === undefined || tests[0]?.solids !== 'TSS') && {
      names: ['volatileShare'],
      why: 'no MLSS of the test is set against an MLVSS of the plant',
    },
    models?.every((id) => !isShape(modelById(id))) === true && { names: ['knots'], why: 'no spline was fitted' },
  ];
}
