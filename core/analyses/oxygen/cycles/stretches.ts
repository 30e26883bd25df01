import { quantile } from 'd3-array';
import { fitLocally } from '../../../numerics/local-polynomial';
import { scatteredIndices } from '../../../numerics/scattered-indices';
import { locate, lowestBy, total } from '../../../numerics/vectors';
import { between, condensedTo, indexFrom, timeAtShare, type Fall } from '../../respirogram';
import { inFileTime, type Context } from '../context';
import { DEFAULT_LOWEST_OXYGEN } from '../settings';

/** The readings of one fall, from `start` up to `end`, whose slope is the uptake rate. */
export interface Stretch {
  fall: Fall;
  start: number;
  end: number;
  /** How long after the fall's corner it starts. */
  wait: number;
  /** Whether the limit on oxygen ended it. */
  ranLow: boolean;
}

/** Where a fall's straight part meets its highest and its lowest level, and when it passes the limit on oxygen. */
interface Corners {
  fall: Fall;
  top: number;
  bottom: number;
  low: number;
  rate: number;
}

/** What is dropped after the top corner and before the bottom one: lags, and shares of the fall. */
const AFTER_TOP = { lags: 3, least: 0.06, most: 0.5 };
const BEFORE_BOTTOM = { lags: 1, least: 0.04, most: 0.2 };
/** Trial lags, as shares of a short fall. */
const TRIAL_LAGS = [0, 0.01, 0.02, 0.03, 0.045, 0.06, 0.08, 0.1, 0.13, 0.16, 0.2, 0.25];
/** A hole longer than this share of a fall could hide a spell of air. */
const LONGEST_HOLE = 0.1;

/** Cuts the turns and the oxygen-limited readings from every fall. */
export function straightStretches(context: Context): { stretches: Stretch[]; lag: number } {
  const { log, shape, settings } = context;
  const corners = shape.falls.map((fall) => cornersOf(context, unbroken(context, fall)));
  const lag = inFileTime(context, settings.probeLag) ?? lagAtTurns(context, corners);
  const stretches = corners.map(({ fall, top, bottom, low, rate }): Stretch => {
    const length = Math.max(Math.min(bottom, low) - top, 0);
    // Noise and rounding make the highest reading too high, which puts the corner too early.
    const blur = rate > 0 ? (3 * shape.noise + log.resolution / 2) / rate : 0;
    const margin = ({ lags, least, most }: typeof AFTER_TOP): number =>
      Math.min(Math.max(lags * lag, blur, least * length), most * length);
    const wait = settings.skip ?? margin(AFTER_TOP);
    const runsToEnd = log.time.length - 1 - fall.trough <= 2 * shape.reach && low > bottom;
    const last = runsToEnd ? log.time[log.time.length - 1] : Math.min(bottom - margin(BEFORE_BOTTOM), low);
    const start = Math.min(indexFrom(log, top + wait), fall.trough);
    return { fall, start, end: Math.max(locate(log.time, last) + 1, start), wait, ranLow: last === low };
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
    top: Math.max(...tops, log.time[peak]),
    bottom: Math.min(last + ((last - late) * 0.1) / 0.25, log.time[trough]),
    low,
    rate,
  };
}

/**
 * A probe with a time constant τ rounds the top corner: after it, the readings lie below the straight line by
 * rate · τ · exp(−1 − t/τ). Bubbles that are still rising do much the same. One τ is sought for the whole log.
 */
function lagAtTurns({ log }: Context, all: readonly Corners[]): number {
  const turns = scatteredIndices(all.length, 40).flatMap((i) => {
    const { top, bottom, low, rate, fall } = all[i];
    const [start, end] = [top, top + 0.85 * (Math.min(bottom, low) - top)].map((time) => indexFrom(log, time));
    const isTurn = fall.peak > 0 && end - start >= 6;
    return isTurn ? [{ top, rate, length: bottom - top, ...condensedTo(between(log, start, end), 100) }] : [];
  });
  const short = quantile(turns, 0.25, ({ length }) => length) ?? 0;
  const misfit = (lag: number): number =>
    total(
      turns.map(({ top, rate, time, values }) => {
        const lifted = values.map((value, i) => value + (lag && rate * lag * Math.exp(-1 - (time[i] - top) / lag)));
        return fitLocally(time, lifted, 0, time.length).parabolaResidual;
      }),
    );
  const trials = TRIAL_LAGS.map((share) => ({ lag: share * short, misfit: misfit(share * short) }));
  return lowestBy(trials, (trial) => trial.misfit).lag;
}
