import { largest } from '../../../numerics/vectors';
import { concentrationUnit, perHour, volumetricRate, type Shown } from '../../../report/engineering-units';
import { readableTime, type Clock } from '../../../report/readable-time';
import { milligramsIn } from '../../../study/oxygen-log/oxygen-log';
import { vesselsOf, type OxygenResult } from '../result';

interface Measure {
  /** The file's own. */
  unit: string;
  shown: Shown;
}

/** Concentrations are quoted in mg O2/L and rates in mg O2/(L·h) wherever the file's units allow. */
export function measuresOf({ units, timeUnit }: OxygenResult): Record<'level' | 'rate', Measure> {
  const unit = units.DO ?? '';
  const milligrams = milligramsIn(unit);
  const quoted = { unit: milligrams ? 'mg/L' : unit, basis: 'O2' as const };
  const rate = volumetricRate(quoted, timeUnit);
  const time = timeUnit ?? 'time unit';
  const hourly = !milligrams && timeUnit ? { ...perHour(timeUnit), unit: unit ? `${unit}/h` : 'per h' } : undefined;
  return {
    level: { unit, shown: { factor: milligrams ?? 1, unit: concentrationUnit(quoted) } },
    rate: {
      unit: unit ? `${unit}/${time}` : `per ${time}`,
      shown: hourly ?? { factor: rate.factor * (milligrams ?? 1), unit: rate.unit },
    },
  };
}

/** All the vials' figures and tables share one unit of time. */
export function clockOf(result: OxygenResult): Clock {
  const ends = vesselsOf(result).map(({ plots, cycles }) => plots?.log.x.at(-1) ?? cycles.at(-1)?.to ?? 0);
  return readableTime(result.timeUnit, largest(ends));
}
