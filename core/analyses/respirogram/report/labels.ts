import { oxygenUnit } from '../../../study/oxygen-log/oxygen-log';
import type { Structure } from '../../../study/uptake/structure';
import { concentrationUnit, hourlyRate, inMilligrams, perDay, perHour, type Shown } from '../../../units/quoted';
import { unitOf } from '../../../units/unit';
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

export function unitInFile({ units, timeUnit }: RespirogramResult, name: string): string {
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
  const unit = oxygenUnit(units.OUR);
  return unit.time ? hourlyRate(unit) : { factor: 1, unit: unit.text };
}

/** How a quantity is quoted. */
export function shownOf(result: RespirogramResult, name: string): Shown {
  const level = (basis: 'O2' | 'COD'): Shown => {
    const own = unitOf(result.units.oxygen, { basis: 'O2' });
    // COD is a mass, whatever the oxygen was counted in.
    const { unit, factor } = basis === 'COD' ? inMilligrams(own) : { unit: own, factor: 1 };
    return { factor, unit: concentrationUnit({ ...unit, basis }) };
  };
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
  return special[name] ?? { factor: 1, unit: unitInFile(result, name) };
}
