import { capitalised } from '../../text/words';
import { isChemical, speciesOf } from '../../units/species';
import { ROLE_LABELS, type Variable } from '../experiment';
import type { SeriesIdentity } from './series-identity';

/** As it stands in a sentence: "ammonium", "sCOD", or "substrate" where the file is no more exact. */
export function seriesName(identity: SeriesIdentity | undefined, variable: Variable): string {
  if (identity?.species === 'organic' || (identity && variable === 'condition')) return identity.column;
  return (isChemical(identity?.species) && speciesOf(identity.species).name) || ROLE_LABELS[variable].toLowerCase();
}

/** As it heads a figure or a row. */
export function seriesTitle(identity: SeriesIdentity | undefined, variable: Variable): string {
  return capitalised(seriesName(identity, variable));
}
