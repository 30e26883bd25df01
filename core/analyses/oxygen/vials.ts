import { quantile } from 'd3-array';
import type { Experiment } from '../../data/experiment';
import { scatteredIndices } from '../../numerics/thin';
import { largest } from '../../numerics/vectors';
import { inWords } from '../../text/words';

/** Where the high readings of a log in mg/L lie. In per cent or µmol/L they are far higher. */
const IN_MILLIGRAMS = { from: 2, to: 15 };

export function isNamedOxygen({ identities }: Experiment): boolean {
  return identities?.DO === undefined || identities.DO.species === 'oxygen';
}

/** Notes the columns that were only taken to be oxygen, and takes readings without a unit as mg/L if they look it. */
export function withAssumedUnit(experiments: readonly Experiment[], notes: string[]): readonly Experiment[] {
  if (!experiments.some(isNamedOxygen))
    notes.push(
      `The file does not say what was measured in ${inWords(experiments.map(({ name }) => name))}. It was taken as dissolved oxygen.`,
    );
  const stated = experiments.find(({ units }) => units.DO)?.units.DO;
  const highest = largest(
    experiments.map(
      ({ values }) => quantile(scatteredIndices(values.DO?.length ?? 0, 1000), 0.8, (i) => values.DO?.[i]) ?? NaN,
    ),
  );
  const unit = stated ?? (highest > IN_MILLIGRAMS.from && highest < IN_MILLIGRAMS.to ? 'mg/L' : undefined);
  if (unit && !stated)
    notes.push(
      'The file does not state the unit of oxygen, so mg/L was assumed. If it is another, give it (--unit DO=UNIT).',
    );
  return experiments.map((own) => ({ ...own, units: { ...own.units, DO: own.units.DO ?? unit } }));
}
