import { z } from 'zod';
import { BASES, isSpeciesId, SPECIES_IDS, type Basis, type SpeciesId } from '../../units/species';
import { basisIn } from '../../units/unit';

export const seriesIdentitySchema = z.object({
  /** The column's own name, without its unit. */
  column: z.string(),
  /** As the file has it, and the letter of its column, unless its readings ran along a row. */
  header: z.string().optional(),
  letter: z.string().optional(),
  species: z.enum(SPECIES_IDS).optional(),
  unit: z.string().optional(),
  /** What the unit counts, where the file says. */
  basis: z.enum(Object.keys(BASES) as Basis[]).optional(),
});
export type SeriesIdentity = z.infer<typeof seriesIdentitySchema>;

const SPECIES_OF_ROLE: Partial<Record<string, SpeciesId>> = { DO: 'oxygen', OUR: 'oxygen', X: 'solids' };

export function identityOf(
  column: { name: string; header?: string; meaning?: { kind: string } },
  unit: string | undefined,
): SeriesIdentity {
  const kind = column.meaning?.kind ?? '';
  const species = isSpeciesId(kind) ? kind : SPECIES_OF_ROLE[kind];
  const stated = basisIn(unit ?? '', column.name);
  return { column: column.name, header: column.header, species, unit, basis: species === 'oxygen' ? 'O2' : stated };
}
