import { quantile } from 'd3-array';
import { fitLocally, type LocalFit } from '../../../numerics/local-polynomial';
import { between, condensedTo, indexFrom, type Signal } from '../../../numerics/signal';
import { scatteredIndices } from '../../../numerics/thin';
import { clamp, locate, lowestBy, smallest, total } from '../../../numerics/vectors';
import { timeAtShare, type Fall } from '../../../study/oxygen-log/falls';
import { inFileTime, type Context } from '../context';
import { DEFAULT_LOWEST_OXYGEN } from '../settings';

/** The readings of one fall, from `start` up to `end`, whose slope is the uptake rate. */
export interface Stretch {
  fall: Fall;
  start: number;
  end: number;
  /** The time of the fall's top corner, and roughly its rate. */
  turn: { top: number; rate: number };
  /** Whether the limit on oxygen ended it. */
  ranLow: boolean;
}

/** Where a fall's straight part meets its highest and its lowest level, and when it passes the limit on oxygen. */
interface Corners {
  fall: Fall;
  high: number;
  top: number;
  bottom: number;
  low: number;
  rate: number;
}

/** What is dropped after the top corner and before the bottom one: lags, and shares of the fall. */
const AFTER_TOP = { lags: 3, least: 0.06, most: 0.5 };
const BEFORE_BOTTOM = { lags: 1, least: 0.04, most: 0.2 };
/** Trial lags, as shares of a short fall. */
const TRIAL_LAGS = [0, 0.01, 0.02, 0.03, 0.045, 0.06, 0.08, 0.1, 0.13, 0.16, 0.2, 0.25, 0.32];
const FEWEST_TO_OUTVOTE = 4;
const FEWEST_IN_TURN = 8;
/** In deviance. Without it, noise alone would cost some falls their first half. */
const NEEDED_GAIN = 6;
/** A hole longer than this share of a fall could hide a spell of air. */
const LONGEST_HOLE = 0.1;

/** Cuts the turns and the oxygen-limited readings from every fall. */
export function straightStretches(context: Context): { stretches: Stretch[]; lag: number } {
  const { log, shape, settings } = context;
  const corners = shape.falls.map((fall) => cornersOf(context, unbroken(context, fall)));
  const lag = inFileTime(context, settings.probeLag) ?? lagAtTurns(context, corners);
  const stretches = corners.map((rough, i): Stretch => {
    // A log may begin, or resume after a hole, with the fall already under way.
    const hasTurn = rough.fall.peak === shape.falls[i].peak && rough.top - log.time[0] > 0.3 * lag;
    const readings = hasTurn && turnOf(context, rough);
    const { fall, top, bottom, low, rate } = readings ? sharpened(rough, readings, lag).corners : rough;
    const length = Math.max(Math.min(bottom, low) - top, 0);
    // Noise and rounding make the highest reading too high, which puts the corner too early.
    const blur = rate > 0 ? (3 * shape.noise + log.resolution / 2) / rate : 0;
    const margin = ({ lags, least, most }: typeof AFTER_TOP): number =>
      Math.min(Math.max(lags * lag, blur, least * length), most * length);
    const wait = settings.skip ?? margin(AFTER_TOP);
    const runsToEnd = log.time.length - 1 - fall.trough <= 2 * shape.reach && low > bottom;
    const last = runsToEnd ? log.time[log.time.length - 1] : Math.min(bottom - margin(BEFORE_BOTTOM), low);
    const start = Math.min(indexFrom(log, top + wait), fall.trough);
    return {
      fall,
      start,
      end: Math.max(locate(log.time, last) + 1, start),
      turn: { top, rate: hasTurn ? rate : 0 },
      ranLow: last === low,
    };
  });
  return { stretches, lag };
}

/** The longest part of a fall that has no long hole in it. */
function unbroken({ log }: Context, fall: Fall): Fall {
  const [from, to] = [log.time[fall.peak], log.time[fall.trough]];
  const holes = log.leftOut.filter(
    (hole) => hole.from >= from && hole.to <= to && hole.to - hole.from > LONGEST_HOLE * (to - from),
  );
  const peaks = [fall.peak, ...holes.map((hole) => indexFrom(log, hole.to))];
  const troughs = [...holes.map((hole) => locate(log.time, hole.from)), fall.trough];
  const parts = peaks.map((peak, i) => ({ peak, trough: Math.max(troughs[i], peak) }));
  return lowestBy(parts, ({ peak, trough }) => log.values[trough] - log.values[peak]);
}

function cornersOf({ log, shape: { smooth }, settings }: Context, fall: Fall): Corners {
  const { peak, trough } = fall;
  const at = (share: number): number => timeAtShare(smooth, peak, trough, share);
  const [high, depth] = [smooth.values[peak], smooth.values[peak] - smooth.values[trough]];
  const limitShare = (high - (settings.lowestOxygen ?? DEFAULT_LOWEST_OXYGEN) * log.milligram) / depth;
  const low = limitShare >= 1 ? Infinity : limitShare > 0 ? at(limitShare) : log.time[peak];
  const [early, middle, late, last] = [0.2, 0.5, 0.65, 0.9].map(at);
  const rate = late > early ? (0.45 * depth) / (late - early) : 0;
  const tops = [early - ((late - early) * 0.2) / 0.45, early - ((middle - early) * 0.2) / 0.3];
  return {
    fall,
    high,
    top: Math.max(...tops, log.time[peak]),
    bottom: Math.min(last + ((last - late) * 0.1) / 0.25, log.time[trough]),
    low,
    rate,
  };
}

/**
 * A probe with a time constant τ rounds the top corner: after it, the readings lie below the straight line by
 * rate · τ · exp(−1 − t/τ). Bubbles that are still rising do much the same.
 */
export function shortfall({ top, rate }: Pick<Corners, 'top' | 'rate'>, lag: number, time: number): number {
  return lag > 0 ? rate * lag * Math.exp(-1 - Math.max(time - top, 0) / lag) : 0;
}

/** The readings after a fall's top corner. Undefined if they are too few. */
function turnOf({ log }: Context, { top, bottom, low }: Corners): Signal | undefined {
  const [start, end] = [indexFrom(log, top), indexFrom(log, Math.min(top + 0.85 * (bottom - top), low))];
  return end - start >= FEWEST_IN_TURN ? condensedTo(between(log, start, end), 60) : undefined;
}

/** The corner as it would be without the lag, found in a few rounds since each depends on the other. */
function sharpened(corners: Corners, { time, values }: Signal, lag: number): { corners: Corners; fit: LocalFit } {
  const fitWith = (own: Corners): LocalFit =>
    fitLocally(
      time,
      values.map((value, i) => value + shortfall(own, lag, time[i])),
      0,
      time.length,
    );
  let [own, fit] = [corners, fitWith(corners)];
  for (let round = 0; round < 4 && lag > 0 && fit.slope < 0; round++) {
    const crossing = fit.centre + (corners.high - fit.mean) / fit.slope;
    own = { ...corners, rate: -fit.slope, top: clamp(crossing, corners.top, corners.top + lag) };
    fit = fitWith(own);
  }
  return { corners: own, fit };
}

/** One time constant for the whole log: the one that leaves the falls straightest. */
function lagAtTurns(context: Context, all: readonly Corners[]): number {
  const turns = scatteredIndices(all.length, 30).flatMap((i) => {
    const readings = turnOf(context, all[i]);
    return readings ? [{ corners: all[i], readings }] : [];
  });
  const short = quantile(turns, 0.25, ({ corners }) => corners.bottom - corners.top) ?? 0;
  // Among many falls, the few that really bend count for little on a log scale. Among few, each may bend.
  const residual = turns.length >= FEWEST_TO_OUTVOTE ? 'lineResidual' : 'parabolaResidual';
  const lags = TRIAL_LAGS.map((share) => share * short);
  const { noise, reach } = context.shape;
  const explained = (3 * noise * Math.sqrt(2 * reach + 1)) ** 2 + (0.01 * context.log.milligram) ** 2;
  const fitted = turns
    .map(({ corners, readings }) => {
      const count = readings.time.length;
      return { count, variances: lags.map((lag) => sharpened(corners, readings, lag).fit[residual] / count) };
    })
    // A fall that no lag makes straight says nothing about the lag.
    .filter(({ variances }) => smallest(variances) < explained);
  const scores = lags.map((lag, k) => ({
    lag,
    deviance: total(fitted.map(({ count, variances }) => count * Math.log(variances[k]))) + (lag > 0 ? NEEDED_GAIN : 0),
  }));
  return lowestBy(scores, ({ deviance }) => deviance).lag;
}
