import type { Experiment } from '../../../data/experiment';
import { curveKindIn, type CurveKind } from '../../../data/map/curve-columns';

export type { CurveKind };

/** For bottles whose headers have none. */
export function withUnitFromTitle(kind: CurveKind, experiment: Experiment): Experiment {
  const { title = '', units, identities } = experiment;
  const unit =
    units.P ?? (kind === 'gas' ? /(?<![\d.,] ?)\bN?m[lL]\b(?!\/)/ : /(?<![\d.,] ?)\bmg\/[lL]\b/).exec(title)?.[0];
  return {
    ...experiment,
    units: { ...units, P: unit },
    identities: identities?.P ? { ...identities, P: { ...identities.P, unit } } : identities,
  };
}

/** Undefined unless the tests are curves of BOD or gas, and nothing else. */
export function curveKindOf(experiments: readonly Experiment[]): CurveKind | undefined {
  if (experiments.some(({ time, values }) => !time || !values.P || values.S)) return undefined;
  const kinds = experiments.flatMap(
    ({ identities, units }) => identities?.P?.curve ?? curveKindIn(identities?.P?.header ?? '', units.P) ?? [],
  );
  const [{ title = '', units, identities }] = experiments;
  return kinds.at(0) ?? (identities?.P?.species ? undefined : curveKindIn(title, units.P));
}
