import type { SeriesIdentity } from './columns/series-identity';
import type { TimeUnit } from './units';

export const VARIABLES = [
  'S',
  'P',
  'X',
  'rate',
  'OUR',
  'DO',
  'NH4',
  'NO2',
  'NO3',
  'NOx',
  'condition',
  'valve',
] as const;
export type Variable = (typeof VARIABLES)[number];

export const ROLES = ['time', ...VARIABLES] as const;
export type Role = (typeof ROLES)[number];

export type Units = Partial<Record<Variable, string>>;

/** One test as numbers. All arrays have one entry per sample, in order of time (of S in a rate table). */
export interface Experiment {
  name: string;
  /** Null for a table without time. */
  time: Float64Array | null;
  /** The time to which the initial values refer. */
  origin: number;
  /** Null when the file does not say and the user has not either. */
  timeUnit: TimeUnit | null;
  /** NaN where a reading is missing. */
  values: Partial<Record<Variable, Float64Array>>;
  units: Units;
  /** What each series is. Tests that came from no file have none. */
  identities?: Partial<Record<Variable, SeriesIdentity>>;
  /** The detection limit of each reading that is known only to lie below it, and NaN for the others. */
  limits?: Partial<Record<Variable, Float64Array>>;
  /** The row of the file that each sample came from, counted from 1. */
  rows: Int32Array;
}

export const ROLE_LABELS: Record<Role, string> = {
  time: 'Time',
  S: 'Substrate',
  P: 'Product',
  X: 'Biomass',
  rate: 'Rate',
  OUR: 'Oxygen uptake rate',
  DO: 'Dissolved oxygen',
  NH4: 'Ammonium',
  NO2: 'Nitrite',
  NO3: 'Nitrate',
  NOx: 'Nitrite plus nitrate',
  condition: 'Condition',
  valve: 'Air valve',
};
