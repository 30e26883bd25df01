import { InputError } from '../input/input-error';
import type { Law } from '../kinetics/laws';
import { isShape } from '../kinetics/models';
import type { Shape } from '../kinetics/shapes';
import { freeIndices, type Parameter } from '../numerics/regression';
import { countDistinct } from '../numerics/vectors';
import { observationCount, type Readings } from './readings';

/** Distinct points on the curves; replicates add precision but no shape. */
function distinctPoints(readings: Readings): number {
  return readings.series.reduce((count, { axis, biomass }) => count + (biomass ? axis.length : countDistinct(axis)), 0);
}

export function requireEnoughData(readings: Readings, model: Law | Shape, parameters: readonly Parameter[]): void {
  const unknowns = freeIndices(parameters).length;
  const count = observationCount(readings);
  if (count > unknowns && distinctPoints(readings) >= unknowns) return;
  const have = count > unknowns ? `${distinctPoints(readings)} distinct points` : `${count} readings`;
  const remedy = isShape(model) ? 'use fewer knots' : 'fix a parameter';
  throw new InputError(
    `Too few points for ${model.label}: it has ${unknowns} unknowns and the data have ${have}. Add samples or ${remedy}.`,
  );
}
