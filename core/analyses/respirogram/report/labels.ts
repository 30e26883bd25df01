import type { RespirogramResult, Structure } from '../result';

export const STRUCTURE_LABELS: Record<Structure, string> = {
  'first-order': 'First order',
  'single-monod': 'Single Monod',
  'double-monod': 'Double Monod',
};

export const QUANTITY_LABELS: Record<string, string> = {
  maxOur: 'Maximum OUR',
  oxygenDemand: 'Oxygen demand',
  halfSaturation: 'Half-saturation, as oxygen',
  rateConstant: 'Rate constant',
  lag: 'Start-up lag',
  endogenous: 'Endogenous OUR',
};

export function unitOf({ units, timeUnit }: RespirogramResult, name: string): string {
  const perTime = `1/${timeUnit ?? 'time unit'}`;
  const special: Record<string, string | undefined> = {
    maxOur: units.OUR,
    endogenous: units.OUR,
    lag: timeUnit ?? '',
    rateConstant: perTime,
    mu: perTime,
    k: `${perTime} per unit of X`,
    Y: '',
  };
  return (name in special ? special[name] : units.oxygen) ?? '';
}
