import { largest } from '../../../numerics/vectors';
import { readableTime, type Clock } from '../../../report/readable-time';
import { oxygenUnit } from '../../../study/oxygen-log/oxygen-log';
import { concentrationUnit, hourlyRate, inMilligrams, perHour, perTimeText, type Shown } from '../../../units/quoted';
import { vesselsOf, type OxygenResult } from '../result';

interface Measure {
  /** The file's own. */
  unit: string;
  shown: Shown;
}

/** Concentrations are quoted in mg O2/L and rates in mg O2/(L·h) wherever the file's units allow. */
export function measuresOf({ units: { DO = '' }, timeUnit }: OxygenResult): Record<'level' | 'rate', Measure> {
  const { unit, factor } = inMilligrams(oxygenUnit(DO));
  const rate =
    unit.amount || !timeUnit ? hourlyRate(unit, timeUnit) : { ...perHour(timeUnit), unit: perTimeText(DO, 'h') };
  return {
    level: { unit: DO, shown: { factor, unit: concentrationUnit(unit) } },
    rate: { unit: perTimeText(DO, timeUnit), shown: { ...rate, factor: rate.factor * factor } },
  };
}

/** All the vials' figures and tables share one unit of time. */
export function clockOf(result: OxygenResult): Clock {
  const ends = vesselsOf(result).map(({ plots, cycles }) => plots?.log.x.at(-1) ?? cycles.at(-1)?.to ?? 0);
  return readableTime(result.timeUnit, largest(ends));
}
