import { groups as groupsOf } from 'd3-array';
import type { Quantity } from '../inference/quantity';
import { largest, smallest } from '../numerics/vectors';
import { isActivityName } from '../report/activity';
import { DAY_MS } from '../report/axis-ticks';
import { quotedQuantity, shownAs, type KeyResult } from '../report/key-results';
import { inSentence } from '../text/words';
import {
  controlLimits,
  driftOf,
  FEWEST_EARLIER,
  isWithin,
  upsetsAmong,
  type ControlLimits,
  type Measured,
} from './control-limits';
import { failedChecks, leadingName, type Dated } from './dated-results';
import { byPlant, forPlant, type PlantTests } from './plants';

export interface TrendPoint {
  entry: Dated;
  /** Counted from 1970. */
  day: number;
  quantity: Quantity;
  /** The checks that the test failed. It then sets no limits. */
  failed?: string;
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
  workflow: string;
  points: TrendPoint[];
  leftOut: LeftOut[];
}

export const NO_DATE = 'no date';

/** A file with several vessels adds their names to the label of its activity, which is still the same quantity. */
export function labelOf(name: string, { label }: KeyResult): string {
  return isActivityName(name) || name === 'ultimateProduct' || name === 'kLa' ? label.split(', ')[0] : label;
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
  if (labelOf(name, key) !== label || !isInUnit) return because(`${inSentence(key.label)}, in ${shownAs(key).unit}`);
  if (!entry.day) return because(NO_DATE);
  return lacksTemperature ? because('no temperature') : undefined;
}

function trendsOfPlant({ plant, entries }: PlantTests): Trend[] {
  const all = entries.flatMap((entry) => Object.entries(entry.keyResults).map(([name, key]) => ({ entry, name, key })));
  // The label is part of what is compared: a maximum rate and an average one may share a name.
  const groups = groupsOf(all, ({ entry, name, key }) =>
    forPlant([entry.test.setup.workflow, name, labelOf(name, key), shownAs(key).unit].join(' '), plant),
  );
  return groups.map(([id, members]): Trend => {
    const [{ name, key, entry: first }] = members;
    const { workflow } = first.test.setup;
    const at20C = members.some((own) => own.key.factorTo20C !== undefined);
    const trend = { id, name, label: labelOf(name, key), unit: shownAs(key).unit, at20C, plant, workflow };
    const ofKind = entries.filter(({ test }) => test.setup.workflow === workflow);
    const obstacles = ofKind.map((entry) => obstacleTo(trend, entry));
    const points = ofKind.flatMap((entry, i) =>
      obstacles[i] || !entry.day
        ? []
        : {
            entry,
            day: entry.day.toMillis() / DAY_MS,
            quantity: quotedQuantity(entry.keyResults[name], entry.keyResults[name].factorTo20C),
            failed: failedChecks(entry),
          },
    );
    return { ...trend, points, leftOut: obstacles.flatMap((own) => own ?? []) };
  });
}

/** Every key result that at least one test determines. Those that the tests were run for come first, and then those that most share. */
export function trendsOf(entries: readonly Dated[]): Trend[] {
  const trends = byPlant(entries).flatMap(trendsOfPlant);
  // A week without any activity has only a bound, and must not make a lesser result the one that most tests share.
  const sharedBy = ({ points, leftOut }: Trend): number =>
    points.length + leftOut.filter(({ bound }) => bound?.interval?.some((end) => end !== null)).length;
  const ledBy = ({ name, points, leftOut }: Trend): number =>
    [...points, ...leftOut.filter(({ bound }) => bound)].filter(({ entry }) => leadingName(entry.keyResults) === name)
      .length;
  return trends
    .filter(({ points }) => points.length > 0)
    .sort((a, b) => ledBy(b) - ledBy(a) || sharedBy(b) - sharedBy(a));
}

/** One trend for each plant and kind of test: the one that is wanted, or its like, or else the first. The wanted one leads. */
export function leadingTrends(entries: readonly Dated[], wanted?: string): Trend[] {
  const trends = trendsOf(entries);
  const chosen = trends.find(({ id }) => id === wanted) ?? trends.find(({ name }) => name === wanted);
  const leading = groupsOf(trends, ({ workflow, plant }) => forPlant(workflow, plant)).map(
    ([, own]) => own.find((trend) => trend === chosen) ?? own.find(({ name }) => name === chosen?.name) ?? own[0],
  );
  // A kind with a single test has no trend to speak of, unless the plant has nothing else.
  const worthTelling = leading.filter(
    (trend) =>
      trend === chosen || trend.points.length > 1 || trend === leading.find(({ plant }) => plant === trend.plant),
  );
  return worthTelling.sort((a, b) => Number(b === chosen) - Number(a === chosen));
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

function baseline(all: readonly TrendPoint[], next: TrendPoint): Pick<Judgement, 'usual' | 'upsets' | 'limits'> {
  const earlier = all.filter(({ failed }) => !failed);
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
  const lasting = lastingChange(points.filter((point) => !point.failed || point === last));
  if (lasting) return { ...lasting, missing };
  const earlier = baseline(missing ? points : points.slice(0, -1), last);
  const steady = points.filter((point) => !point.failed && !earlier.upsets.includes(point));
  const days = steady.map(({ day }) => day);
  return { ...earlier, missing, drift: driftOf(days, valuesOf(steady)) };
}

/** The side on which a test lies outside the limits. The tests that set them are not judged by them. */
export function sideOf(point: TrendPoint, { limits, usual }: Judgement): 'below' | 'above' | undefined {
  if (!limits || usual.includes(point) || isWithin(limits, point.quantity.value)) return undefined;
  return point.quantity.value < limits.lower ? 'below' : 'above';
}

export function trendTitle({ label, at20C, plant }: Trend): string {
  return forPlant(`${label}${at20C ? ' at 20 °C' : ''}`, plant);
}
