import type { Experiment } from '../data/experiment';
import { mean } from '../numerics/vectors';
import { figures, withUnit } from '../text/numbers';

/** Less than this is rounding. */
const NOTABLE_DIFFERENCE = 0.02;

/** A warning, if a sludge concentration that was typed takes the place of other solids in the file. */
export function overruledSolids(experiments: readonly Experiment[], typed: number | undefined): string[] {
  if (typed === undefined) return [];
  const differing = experiments
    .map(({ name, values, units }) => ({ name, unit: units.X, solids: mean(values.X?.filter((own) => own > 0) ?? []) }))
    .filter(({ solids }) => Math.abs(solids / typed - 1) > NOTABLE_DIFFERENCE);
  return differing
    .slice(0, 1)
    .map(
      ({ name, unit, solids }) =>
        `${name} has solids of ${withUnit(figures(solids), unit)}, but the sludge concentration that was stated, ${withUnit(String(typed), unit)}, is used ${experiments.length > 1 ? 'for every test' : 'instead'}.`,
    );
}
