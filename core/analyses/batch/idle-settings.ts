import { isShape, modelById } from '../../kinetics/models';
import type { IdleSettings } from '../analysis';
import type { KineticsResult } from './result';

const OF_GROWTH = ['sludgeAge', 'designOxygen', 'oxygenKs'];
const OF_DESIGN = [...OF_GROWTH, 'influent', 'target'];
const OF_SPLINES = ['knots', 'knotSpacing', 'sMax'];
const OF_TIME = ['constantBiomass', 'growth', 'assume', 'activityWindow', 'breaks', 'productYield'];
const OF_LAWS = ['models', 'errors', 'fixed', 'bounds', ...OF_SPLINES, ...OF_DESIGN];

export function idleInBatch({ readOut, fits, reactor, design, validation }: KineticsResult): IdleSettings {
  return [
    readOut !== undefined && {
      names: ['theta', 'sludge', 'solids', ...OF_TIME, ...OF_LAWS.filter((name) => name !== 'models')],
      why: 'a BOD or gas curve is read as it stands, by its own formula',
    },
    fits.length === 0 && { names: OF_LAWS, why: 'no rate law was fitted' },
    reactor === 'rate-table' && {
      names: ['blank', ...OF_TIME, ...OF_DESIGN],
      why: 'a table of rates has no course in time',
    },
    reactor === 'constant-biomass' && { names: OF_GROWTH, why: 'no growth was fitted' },
    reactor === 'growth' && { names: ['target'], why: 'with growth, the design goes by the sludge age' },
    !design && { names: OF_DESIGN, why: 'this analysis gives no design figures, as a quick one does not' },
    !fits.some(({ model }) => isShape(modelById(model))) && { names: OF_SPLINES, why: 'no spline was fitted' },
    !validation && { names: ['validationStart'], why: 'there is no test to validate on' },
  ];
}
