import { BESIDE, type Needs } from '../../data/needs';
import type { NitrogenForm } from '../../units/species';
import { unitOf, type Unit } from '../../units/unit';

/** Every form is counted as nitrogen. */
export function nitrogenUnit(text: string | undefined): Unit {
  return unitOf(text, { basis: 'N' });
}

export function nitrogenNeeds(oneOf: readonly NitrogenForm[]): Needs {
  return {
    takes: [{ time: 'time', NH4: 'NH4', NO2: 'NO2', NO3: 'NO3', NOx: 'NOx', X: 'solids', ...BESIDE }],
    required: [['time'], oneOf],
    labels: { X: 'Sludge' },
    fitsBounds: true,
  };
}
