import { groups as groupsOf } from 'd3-array';
import {
  controlLimits,
  driftOf,
  FEWEST_EARLIER,
  upsetsAmong,
  type ControlLimits,
  type Measured,
} from './control-limits';
import type { Quantity } from '../inference/quantity';
import { largest, smallest } from '../numerics/vectors';
import { DAY_MS } from '../report/axis-ticks';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import { inSentence } from '../text/words';
import type { Dated } from './dated-results';
import { byPlant, forPlant, type PlantTests } from './plants';

export interface TrendPoint {
  entry: Dated;
  /** Counted from 1970. */
  day: number;
  quantity: Quantity;
}

/** A test of the trend's kind that is not among its points. */
export interface LeftOut {
  entry: Dated;
  reason: string;
  /** What the test allows, where it gives no value but could be compared. */
  bound?: Quantity;
}

/** One key result of one kind of test on one plant, in one unit. */
export interface Trend {
  /** Tells it from the project's other trends. */
  id: string;
  name: string;
  label: string;
  unit: string;
  at20C: boolean;
  plant?: string;
  points: TrendPoint[];
  leftOut: LeftOut[];
}

/** Why a test cannot be a point of the trend; undefined if it can. */
function obstacleTo(
  { name, label, unit, at20C }: Omit<Trend, 'points' | 'leftOut'>,
  entry: Dated,
): LeftOut | undefined {
  const key: KeyResult | undefined = entry.keyResults[name];
  const because = (reason: string): LeftOut => ({ entry, reason });
  if (!key) return because(entry.status === 'analysed' ? 'no such result' : entry.status);
  const lacksTemperature = at20C && key.factorTo20C === undefined;
  const isInUnit = shownAs(key).unit === unit;
  if (key.value === null)
    return {
      ...because('not determined'),
      bound: isInUnit && !lacksTemperature ? quotedQuantity(key, key.factorTo20C) : undefined,
    };
  if (key.label !== label || !isInUnit) return because(`${inSentence(key.label)}, in ${shownAs(key).unit}`);
  if (!entry.day) return because('no date');
  return lacksTemperature ? because('no temperature') : undefined;
}

function trendsOfPlant({ plant, entries }: PlantTests): Trend[] {
  const all = entries.flatMap((entry) => Object.entries(entry.keyResults).map(([name, key]) => ({ entry, name, key })));
  // The label is part of what is compared: a maximum rate and an average one may share a name.
  const groups = groupsOf(all, ({ entry, name, key }) =>
    forPlant([entry.test.setup.workflow, name, key.label, shownAs(key).unit].join(' '), plant),
  );
  return groups.map(([id, members]): Trend => {
    const [{ name, key, entry: first }] = members;
    const at20C = members.some((own) => own.key.factorTo20C !== undefined);
    const trend = { id, name, label: key.label, unit: shownAs(key).unit, at20C, plant };
    const ofKind = entries.filter(({ test }) => test.setup.workflow === first.test.setup.workflow);
    const obstacles = ofKind.map((entry) => obstacleTo(trend, entry));
    const points = ofKind.flatMap((entry, i) =>
      obstacles[i] || !entry.day
        ? []
        : {
            entry,
            day: entry.day.toMillis() / DAY_MS,
            quantity: quotedQuantity(entry.keyResults[name], entry.keyResults[name].factorTo20C),
          },
    );
    return { ...trend, points, leftOut: obstacles.flatMap((own) => own ?? []) };
  });
}

/** Every key result that at least one test determines. Those that most tests share come first. */
export function trendsOf(entries: readonly Dated[]): Trend[] {
  const trends = byPlant(entries).flatMap(trendsOfPlant);
  // A week without any activity has only a bound, and must not make a lesser result the one that most tests share.
  const sharedBy = ({ points, leftOut }: Trend): number =>
    points.length + leftOut.filter(({ bound }) => bound?.interval?.some((end) => end !== null)).length;
  return trends.filter(({ points }) => points.length > 0).sort((a, b) => sharedBy(b) - sharedBy(a));
}

function measured({ value, standardError, interval }: Quantity): Measured {
  const [lower, upper] = interval ?? [null, null];
  return { value, standardError: lower !== null && upper !== null ? (upper - lower) / 3.92 : (standardError ?? 0) };
}

export interface Judgement {
  /** The latest test, if it is not among the points. The limits then come from all of those. */
  missing?: LeftOut;
  /** The earlier tests that the limits come from, and those that were set aside. */
  usual: TrendPoint[];
  upsets: TrendPoint[];
  limits?: ControlLimits;
  /** The first of several latest tests that all lie outside the limits. */
  since?: TrendPoint;
  /** The share by which the tests as a whole change, if they clearly do. */
  drift?: number;
}

/** A change that has lasted longer than so many tests is the plant's new usual level. */
const LONGEST_RUN = 6;

function valuesOf(points: readonly TrendPoint[]): Measured[] {
  return points.map(({ quantity }) => measured(quantity));
}

function baseline(earlier: readonly TrendPoint[], next: TrendPoint): Pick<Judgement, 'usual' | 'upsets' | 'limits'> {
  const upsets = upsetsAmong(valuesOf(earlier)).map((i) => earlier[i]);
  const usual = earlier.filter((point) => !upsets.includes(point));
  return { usual, upsets, limits: controlLimits(valuesOf(usual), measured(next.quantity)) };
}

/** The longest run of latest tests that all lie to one side of the limits before them. Its first weeks must not hide its last. */
function lastingChange(points: readonly TrendPoint[]): Judgement | undefined {
  for (let length = Math.min(LONGEST_RUN, points.length - FEWEST_EARLIER); length > 1; length--) {
    const run = points.slice(-length);
    const before = baseline(points.slice(0, -length), run[length - 1]);
    const { lower = -Infinity, upper = Infinity } = before.limits ?? {};
    const values = run.map(({ quantity }) => quantity.value);
    if (largest(values) < lower || smallest(values) > upper) return { ...before, since: run[0] };
  }
  return undefined;
}

export function judge({ points, leftOut }: Trend): Judgement {
  const last = points[points.length - 1];
  const missing = leftOut.findLast(({ entry }) => (entry.day?.toMillis() ?? 0) > last.day * DAY_MS);
  const lasting = lastingChange(points);
  if (lasting) return { ...lasting, missing };
  const earlier = baseline(missing ? points : points.slice(0, -1), last);
  const steady = points.filter((point) => !earlier.upsets.includes(point));
  const days = steady.map(({ day }) => day);
  return { ...earlier, missing, drift: driftOf(days, valuesOf(steady)) };
}

export function trendTitle({ label, at20C, plant }: Trend): string {
  return forPlant(`${label}${at20C ? ' at 20 °C' : ''}`, plant);
}
