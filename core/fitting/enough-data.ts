import { InputError } from '../input/input-error';
import type { Law } from '../kinetics/laws';
import { isShape } from '../kinetics/models';
import type { Shape } from '../kinetics/shapes';
import { freeIndices, type Parameter } from '../numerics/regression';
import { countDistinct } from '../numerics/vectors';
import { observationCount, type Study } from '../analyses/batch/study/study';

/** Distinct points on the curves; replicates add precision but no shape. */
function distinctPoints(study: Study): number {
  return study.series.reduce((count, { axis, biomass }) => count + (biomass ? axis.length : countDistinct(axis)), 0);
}

export function requireEnoughData(study: Study, model: Law | Shape, parameters: readonly Parameter[]): void {
  const hasBiomass = study.reactor === 'growth' || study.series.every(({ biomass }) => biomass);
  if (!isShape(model) && model.needsBiomass && !hasBiomass) {
    throw new InputError(`${model.label} needs biomass readings (an X column), and these data have none.`);
  }
  const unknowns = freeIndices(parameters).length;
  const readings = observationCount(study);
  if (readings > unknowns && distinctPoints(study) >= unknowns) return;
  const have = readings > unknowns ? `${distinctPoints(study)} distinct points` : `${readings} readings`;
  const remedy = isShape(model) ? 'use fewer knots' : 'fix a parameter';
  throw new InputError(
    `Too few points for ${model.label}: it has ${unknowns} unknowns and the data have ${have}. Add samples or ${remedy}.`,
  );
}
