import { z } from 'zod';

export const seriesIdentitySchema = z.object({
  /** The column's own name, without its unit. */
  column: z.string(),
  species: z.enum(['ammonium', 'nitrite', 'nitrate', 'oxidised-nitrogen', 'organic', 'oxygen', 'solids']).optional(),
  unit: z.string().optional(),
  /** What the unit counts, where the file says. */
  basis: z.enum(['N', 'COD', 'O2', 'VSS', 'TSS']).optional(),
});
export type SeriesIdentity = z.infer<typeof seriesIdentitySchema>;

const SPECIES: Partial<Record<string, SeriesIdentity['species']>> = {
  ammonium: 'ammonium',
  nitrite: 'nitrite',
  nitrate: 'nitrate',
  'oxidised-nitrogen': 'oxidised-nitrogen',
  organic: 'organic',
  DO: 'oxygen',
  OUR: 'oxygen',
  X: 'solids',
};

const BASES: [NonNullable<SeriesIdentity['basis']>, RegExp][] = [
  ['N', /(^|[^a-z]|g)N([^a-z\d]|$)|^TAN\b/i],
  ['COD', /COD|CSB|DQO|DCO|CZV/i],
  ['VSS', /VSS|SSV|MVS|\boTS\b/i],
  ['TSS', /MLSS|TSS|SST|\bTS\b/i],
];

export function identityOf(
  column: { name: string; meaning?: { kind: string } },
  unit: string | undefined,
): SeriesIdentity {
  const species = column.meaning && SPECIES[column.meaning.kind];
  const stated = BASES.find(([, pattern]) => pattern.test(unit ?? '') || pattern.test(column.name))?.[0];
  return { column: column.name, species, unit, basis: species === 'oxygen' ? 'O2' : stated };
}
