import { rateTimeUnit } from '../../../data/units';
import { concentrationUnit, perDay, perHour, volumetricRate, type Shown } from '../../../report/engineering-units';
import type { Structure } from '../../../study/uptake/structure';
import type { RespirogramResult } from '../result';

export const STRUCTURE_LABELS: Record<Structure, string> = {
  'first-order': 'First order',
  'single-monod': 'Single Monod',
  'double-monod': 'Double Monod',
};

/** As they stand in a sentence. */
export const STRUCTURE_WORDS: Record<Structure, string> = {
  'first-order': 'one first-order fraction',
  'single-monod': 'one Monod fraction',
  'double-monod': 'two Monod fractions',
};

export const QUANTITY_LABELS: Record<string, string> = {
  maxOur: 'Maximum OUR',
  oxygenDemand: 'Oxygen demand',
  halfSaturation: 'Half-saturation, as oxygen',
  rateConstant: 'Rate constant',
  lag: 'Start-up lag',
  endogenous: 'Endogenous OUR',
  mu: 'Maximum growth rate',
  K: 'Half-saturation, as COD',
  S0: 'COD of the dose',
  Y: 'Yield',
  k: 'Rate constant for each unit of biomass',
};

export function unitOf({ units, timeUnit }: RespirogramResult, name: string): string {
  const perTime = `1/${timeUnit ?? 'time unit'}`;
  const special: Record<string, string | undefined> = {
    maxOur: units.OUR,
    endogenous: units.OUR,
    lag: timeUnit ?? '',
    rateConstant: perTime,
    mu: perTime,
    k: `${perTime} per unit of biomass`,
    Y: '',
  };
  return (name in special ? special[name] : units.oxygen) ?? '';
}

/** From the file's unit of uptake to mg O2/(L·h), where its units allow that. */
export function uptakeShown({ units }: Pick<RespirogramResult, 'units'>): Shown {
  const shown = volumetricRate({ unit: units.oxygen, basis: 'O2' }, rateTimeUnit(units.OUR));
  return shown.unit.endsWith('(L·h)') ? shown : { factor: 1, unit: units.OUR ?? '' };
}

/** How a quantity is quoted. */
export function shownOf(result: RespirogramResult, name: string): Shown {
  const level = (basis: 'O2' | 'COD'): Shown => ({
    factor: 1,
    unit: concentrationUnit({ unit: result.units.oxygen, basis }),
  });
  const special: Record<string, Shown> = {
    maxOur: uptakeShown(result),
    endogenous: uptakeShown(result),
    oxygenDemand: level('O2'),
    halfSaturation: level('O2'),
    K: level('COD'),
    S0: level('COD'),
    mu: perDay(result.timeUnit),
    rateConstant: perHour(result.timeUnit),
  };
  return special[name] ?? { factor: 1, unit: unitOf(result, name) };
}
