import { SIDE_ROLES } from '../../data/experiment';
import type { Column, Table } from '../../data/layout/table';
import type { Needs } from '../../data/needs';
import { NITROGEN_FORMS, type NitrogenForm } from '../../units/species';
import { unitOf, type Unit } from '../../units/unit';

/** Every form is counted as nitrogen. */
export function nitrogenUnit(text: string | undefined): Unit {
  return unitOf(text, { basis: 'N' });
}

/** "Nit" alone could be either species; beside "Nat" it is nitrite. */
function abbreviatedColumns({ columns }: Table): Partial<Record<NitrogenForm, Column[]>> {
  const [nitrate, nitrite] = [/^(nat|nitra)$/i, /^(nit|nitri)$/i].map((pattern) =>
    columns.filter(({ name, content }) => content === 'numbers' && pattern.test(name)),
  );
  return nitrate.length === 1 && nitrite.length === 1 ? { NO3: nitrate, NO2: nitrite } : {};
}

export function nitrogenNeeds(oneOf: readonly NitrogenForm[]): Needs {
  return {
    roles: ['time', ...NITROGEN_FORMS, 'X', ...SIDE_ROLES],
    required: [['time'], oneOf],
    labels: { X: 'Sludge' },
    fitsBounds: true,
    findColumns: abbreviatedColumns,
  };
}
