import { z } from 'zod';
import { COMPOUND_IDS } from '../../units/notation';
import { BASES, SPECIES_IDS, type Basis } from '../../units/species';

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
  /** What its nitrogen, phosphorus or carbon was weighed as in the file. */
  weighedAs: z.enum(COMPOUND_IDS).optional(),
  /** Where the user has said that it is one. */
  curve: z.enum(['BOD', 'gas']).optional(),
});
export type SeriesIdentity = z.infer<typeof seriesIdentitySchema>;
