import { type Timed } from '../../fitting/denoise';
import { partOf, type Series } from '../../fitting/readings';
import { tCritical } from '../../numerics/distributions';
import { largest } from '../../numerics/vectors';
import type { NitrogenForm } from '../../units/species';
import { combined } from '../course/tracer';
import { lineThrough } from '../slope';
import type { Measured } from './measured';

/** A change of this share of the highest concentration is real, however few and crooked the readings. */
const PLAIN_CHANGE = 0.3;
const SMALLEST_CHANGE = 0.005;
const FEW_READINGS = 6;

/** 1 if the readings clearly rise, −1 if they clearly fall, and otherwise 0. */
export function directionOf(series: Timed | undefined, measured: Measured): number {
  if (!series) return 0;
  const { slope, error, degrees } = lineThrough(series);
  const highest = largest(Object.values(measured).map(({ values }) => largest(values)));
  const change = Math.abs(slope) * (series.axis[series.axis.length - 1] - series.axis[0]);
  const needed = tCritical(degrees, series.values.length < FEW_READINGS ? 0.1 : 0.01) * error;
  const isPlain = change > PLAIN_CHANGE * highest && Math.abs(slope) > 2 * error;
  return isPlain || (Math.abs(slope) > needed && change > SMALLEST_CHANGE * highest) ? Math.sign(slope) : 0;
}

/** Nitrite plus nitrate, where the readings give it. */
export function oxidisedIn({ NO2, NO3, NOx }: Measured): Series<NitrogenForm> | undefined {
  return NOx ?? (NO2 && NO3 && combined(NO3, 1, NO2, 'NOx'));
}

export function nitrateIn({ NO2, NO3, NOx }: Measured): Series<NitrogenForm> | undefined {
  return NO3 ?? (NO2 && NOx && combined(NOx, -1, NO2, 'NO3'));
}

export function timesIn({ axis }: Timed): number[] {
  return [...new Set(axis)];
}

/** The readings before a time. */
export function until<Name extends string>(series: Series<Name>, end: number): Series<Name> {
  return partOf(series, (i) => series.axis[i] < end);
}
