import type { IdleSettings } from '../analysis';
import { vesselsOf, type OxygenResult } from './result';

const OF_REAERATION = ['tankVolume', 'saturation', 'pressure'];
const OF_CYCLES = ['yield', 'dilution', 'dose', 'dosedAt', 'endogenous', 'excludedCycles', 'restoredCycles'];
const OF_UPTAKE = ['sludge', 'solids', 'organisms', 'blank', 'inhibitorAt', 'lowestOxygen', 'skip', 'sigma'];
const OF_DECLINE = ['activityWindow', 'breaks'];

export function idleInOxygen(result: OxygenResult): IdleSettings {
  const has = (kind: string): boolean => vesselsOf(result).some(({ log }) => log === kind);
  const isReaeration = result.log === 'reaeration';
  return [
    isReaeration && { names: [...OF_UPTAKE, ...OF_CYCLES, ...OF_DECLINE], why: 'a reaeration has no uptake rate' },
    isReaeration &&
      !result.readOut?.vessels.some(({ values }) => values.standardOxygenTransferRate) && {
        names: ['pressure'],
        why: 'a standard transfer rate also needs the tank’s volume and the temperature',
      },
    !isReaeration && { names: OF_REAERATION, why: 'this is no reaeration' },
    !has('cycles') && { names: OF_CYCLES, why: 'one decline has no cycles and gives no oxygen demand' },
    !has('decline') && { names: OF_DECLINE, why: 'each cycle has its own slope' },
    !result.timeUnit && { names: ['probeLag'], why: 'the unit of time is unknown' },
  ];
}
