import { joined } from '../../fitting/denoise';
import type { Series } from '../../fitting/readings';
import { largest, smallest } from '../../numerics/vectors';
import { combined } from '../../study/course/tracer';
import { nitrateIn, timesIn, until } from '../../study/nitrogen/directions';
import type { Measured } from '../../study/nitrogen/measured';
import { FEWEST_TIMES } from '../../study/slope';
import type { NitrogenForm } from '../../units/species';
import type { Uptake } from './result';

/** Nitrite can still take 3 of the 5 electrons that nitrate takes. */
export const NITRITE_WEIGHT = 0.6;
/** Below this share of its start nitrate is as good as gone, and the rate follows it and not the carbon. */
const EXHAUSTED = 0.04;
/** Nitrite builds up once it holds this share of the nitrate that was used. */
const BUILD_UP = 0.2;

export interface UptakeSeries {
  /** NO3 + 0.6 NO2, or as near to that as the columns allow. */
  whole: Series<NitrogenForm>;
  /** The part of it before the nitrate runs out. */
  fitted: Series<NitrogenForm>;
  exhaustedAt?: number;
  /** The nitrate ran out within so few samples that an empty one had to be kept. */
  endsEmpty: boolean;
}

export function uptakeSeries(measured: Measured): UptakeSeries | undefined {
  const { NO2, NOx } = measured;
  const nitrate = nitrateIn(measured) ?? NOx;
  if (!nitrate) return undefined;
  const whole = NO2 ? combined(nitrate, NITRITE_WEIGHT, NO2, 'NO3') : { ...nitrate, variable: 'NO3' as const };
  // In a test dosed with nitrite alone, that is what runs out.
  const acceptor = largest(nitrate.values) > largest(whole.values) / 3 ? nitrate : whole;
  const [level, times] = [joined(acceptor), timesIn(acceptor)];
  const floor = EXHAUSTED * largest(acceptor.values);
  const isBelowLimit = (time: number): boolean =>
    acceptor.limits?.some((limit, i) => limit > 0 && acceptor.axis[i] === time) ?? false;
  const gone = times.findIndex(
    (time, i) => i > 0 && level(times[0]) > floor && (level(time) <= floor || isBelowLimit(time)),
  );
  if (gone < 0) return { whole, fitted: whole, endsEmpty: false };
  const fitted = until(whole, times[Math.max(gone, FEWEST_TIMES)] ?? Infinity);
  return { whole, fitted, exhaustedAt: times[gone], endsEmpty: gone < FEWEST_TIMES };
}

export function nitriteIn(measured: Measured): Uptake['nitrite'] {
  const [{ NO2 }, nitrate] = [measured, nitrateIn(measured)];
  if (!NO2 || !nitrate) return undefined;
  const [nitrite, times] = [joined(NO2), timesIn(NO2)];
  const levels = times.map(nitrite);
  const used = largest(nitrate.values) - smallest(nitrate.values);
  const rise = largest(levels) - levels[0];
  const buildsUp = used > 0.1 * largest(nitrate.values) && rise > BUILD_UP * used;
  // With carbon in excess, nitrite goes on rising for as long as there is nitrate.
  const left = joined(nitrate)(times[levels.indexOf(largest(levels))]) - smallest(nitrate.values);
  return { peak: largest(NO2.values), buildsUp, staysUp: buildsUp && left < 0.3 * used };
}
