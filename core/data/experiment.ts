import { z } from 'zod';
import type { TimeUnit } from '../units/time';
import { SOLIDS } from '../units/unit';
import type { SeriesIdentity } from './columns/series-identity';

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

/** What a lab logs beside a test, to know that it ran as it should. */
export const WATCHED = ['oxygen', 'pH', 'temperature', 'feed'] as const;
export type Watched = (typeof WATCHED)[number];

/** The columns that make up a test, and those that only check or correct it. */
export const TEST_ROLES = ['time', ...VARIABLES] as const;
export const SIDE_ROLES = [...WATCHED, 'dilution'] as const;
export const ROLES = [...TEST_ROLES, ...SIDE_ROLES] as const;
export type Role = (typeof ROLES)[number];

export type Units = Partial<Record<Variable, string>>;

/** Oxygen is in mg/L and a temperature in °C; a feed keeps its own unit. It has its own times, without gaps. */
export interface WatchedSeries {
  header: string;
  unit?: string;
  time: Float64Array;
  values: Float64Array;
  rows: Int32Array;
}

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
  /** Half the 95 % interval of a blank's slope that has been taken from a variable. */
  driftMargins?: Partial<Record<Variable, number>>;
  watched?: Partial<Record<Watched, WatchedSeries>>;
  /** The words above its table, and whether its times are dates of the calendar. */
  title?: string;
  /** In hPa, where the file gives that of the air. */
  pressure?: number;
  isDated?: boolean;
  /** What columns of words say beside the readings, each at the first time of saying it. */
  remarks?: { time: number; text: string }[];
  /** Its vessel's name on the map, under which the user's corrections are kept. */
  vessel?: string;
  /** What the file or the user says of this test beside its readings. */
  facts?: readonly Fact[];
}

/** Each stands in for the setting of its name, in that setting's unit. */
export const SIZES = ['tankVolume', 'carrierArea', 'volume', 'dilution'] as const;

/** `source` says where a fact stands, such as "B7" or a column. `cells` is empty for one that was typed. */
const origin = { source: z.string(), cells: z.array(z.string()).optional() };

/** Something that is known of a vessel: a temperature in °C, solids in g/L, a dose, or an ISO date. */
export const factSchema = z.discriminatedUnion('name', [
  z.object({ name: z.literal('temperature'), value: z.number(), ...origin }),
  z.object({ name: z.literal('sludge'), value: z.number(), solids: z.enum(SOLIDS), ...origin }),
  z.object({ name: z.literal('date'), value: z.string(), ...origin }),
  z.object({ name: z.literal('dose'), value: z.number(), unit: z.string(), ...origin }),
  z.object({ name: z.enum(SIZES), value: z.number(), ...origin }),
]);
export type Fact = z.infer<typeof factSchema>;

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
  oxygen: 'Oxygen in the vessel',
  pH: 'pH',
  temperature: 'Temperature',
  feed: 'Feed',
  dilution: 'Dilution factor',
};

/** Some of an experiment's samples, by their positions. */
export function samplesOf(experiment: Experiment, positions: readonly number[]): Experiment {
  const pick = (all: Float64Array): Float64Array => Float64Array.from(positions, (i) => all[i]);
  const each = (columns: Experiment['values'] = {}): Experiment['values'] =>
    Object.fromEntries(Object.entries(columns).map(([name, own]) => [name, own && pick(own)]));
  const { time, values, limits, rows } = experiment;
  const kept = Int32Array.from(positions, (i) => rows[i]);
  return { ...experiment, time: time && pick(time), values: each(values), limits: each(limits), rows: kept };
}

/** Whether the test's name, the words above its table or a remark beside it match a pattern. */
export function mentions({ name, title = '', remarks = [] }: Experiment, pattern: RegExp): boolean {
  return [name, title, ...remarks.map(({ text }) => text)].some((text) => pattern.test(text));
}

export const dateReadingsSchema = z.object({ dayFirst: z.string().optional(), monthFirst: z.string().optional() });
export type DateReadings = z.infer<typeof dateReadingsSchema>;
