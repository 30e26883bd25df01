import { isSpeciesId, type SpeciesId } from '../../units/species';
import { basisIn } from '../../units/unit';
import type { Column } from '../layout/table';
import { solidsIn } from './column-names';
import { elementOf, statedCompound } from './nitrogen-basis';
import type { SeriesIdentity } from './series-identity';

const SPECIES_OF_ROLE: Partial<Record<string, SpeciesId>> = { DO: 'oxygen', OUR: 'oxygen', X: 'solids' };

export function identityOf(column: Column, unit: string | undefined): SeriesIdentity {
  const kind = column.meaning?.kind ?? '';
  const species = isSpeciesId(kind) ? kind : SPECIES_OF_ROLE[kind];
  const weighedAs = elementOf(column) === 'N' ? undefined : statedCompound(column, unit);
  const solids = kind === 'X' ? solidsIn(column.name, unit) : undefined;
  const curve = (['BOD', 'gas'] as const).find((own) => own === column.told?.quantity);
  const basis = species === 'oxygen' ? 'O2' : (solids ?? basisIn(unit ?? '', column.name));
  return { column: column.name, header: column.header, species, unit, basis, weighedAs, curve };
}
