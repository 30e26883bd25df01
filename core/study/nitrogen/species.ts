import type { Needs } from '../../data/needs';
import type { Column, Table } from '../../data/layout/table';
import { conversionFactor } from '../../data/units';

export const SPECIES = ['NH4', 'NO2', 'NO3', 'NOx'] as const;
export type Species = (typeof SPECIES)[number];

export const SPECIES_NAMES: Record<Species, string> = { NH4: 'ammonium', NO2: 'nitrite', NO3: 'nitrate', NOx: 'NOx' };

const NITROGEN_MASS = 14.007;

/** The mg N/L in one of a concentration unit, be it a mass or an amount. */
export function milligramsIn(unit: string | undefined = ''): number | undefined {
  const millimoles = conversionFactor(unit, 'mmol/L');
  return conversionFactor(unit, 'mg/L') ?? (millimoles && NITROGEN_MASS * millimoles);
}

/** "Nit" alone could be either species; beside "Nat" it is nitrite. */
function abbreviatedColumns({ columns }: Table): Partial<Record<Species, Column[]>> {
  const [nitrate, nitrite] = [/^(nat|nitra)$/i, /^(nit|nitri)$/i].map((pattern) =>
    columns.filter(({ name, content }) => content === 'numbers' && pattern.test(name)),
  );
  return nitrate.length === 1 && nitrite.length === 1 ? { NO3: nitrate, NO2: nitrite } : {};
}

export function nitrogenNeeds(oneOf: readonly Species[]): Needs {
  return {
    roles: ['time', ...SPECIES, 'X'],
    required: [['time'], oneOf],
    labels: { X: 'Sludge' },
    fitsBounds: true,
    findColumns: abbreviatedColumns,
  };
}
