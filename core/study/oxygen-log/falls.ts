import { median } from 'd3-array';
import { fitLocally } from '../../numerics/local-polynomial';
import { between, indexFrom, movingMean, noiseLevel, type Signal } from '../../numerics/signal';
import { scatteredIndices } from '../../numerics/thin';
import { clamp, largest, mean, smallest } from '../../numerics/vectors';
import type { OxygenLog } from './oxygen-log';

/** From a highest reading to the lowest one that follows, by index. */
export interface Fall {
  peak: number;
  trough: number;
}

export interface Swings {
  smooth: Signal;
  /** How many readings on either side were averaged. */
  reach: number;
  /** The scatter of the smoothed readings about a fall. */
  noise: number;
  falls: Fall[];
}

/** Shares of the log's range: a swing that is beyond doubt, and the smallest that counts. */
const SWING = { large: 0.25, smallest: 0.04 };
/** In mg/L. A probe wanders by this much unaided. */
const SMALLEST_FALL = 0.08;
const NOISE_MULTIPLE = 8;
/** How far noise can exceed the scatter between neighbours; that of an autocorrelation of 0.96. */
const MOST_HIDDEN_NOISE = 6;
/** A fall lost in the scatter still counts if its slope is this many standard errors. */
const CLEAR_SLOPE = 10;

/** The large swings show how long the legs are and how noisy, and that says how small a swing can be told from noise. */
export function findSwings(log: OxygenLog): Swings {
  const { time, values, resolution, milligram } = log;
  const range = largest(values) - smallest(values);
  const scatter = Math.max(neighbourScatter(log), resolution / Math.sqrt(12));
  const large = fallsBeyond(values, Math.max(SWING.large * range, 8 * scatter));
  const legs = [
    median(large, ({ peak, trough }) => trough - peak),
    median(large.slice(1), ({ peak }, i) => peak - large[i].trough),
  ];
  const reach = Math.floor(clamp(smallest(legs.map((leg) => leg ?? values.length)) / 16, 0, 15));
  const smooth = { time, values: reach > 0 ? movingMean(values, reach) : values };
  const seen = median(scatteredIndices(large.length, 40), (i) => scatterAbout(smooth, large[i]));
  const noise = Math.min(seen ?? scatter, MOST_HIDDEN_NOISE * scatter);
  const threshold = Math.max(
    Math.min(NOISE_MULTIPLE * noise, large.length > 0 ? SWING.large * range : Infinity),
    (7 * scatter) / Math.sqrt(2 * reach + 1),
    SWING.smallest * range,
    1.5 * resolution,
    SMALLEST_FALL * milligram,
  );
  const falls = fallsBeyond(smooth.values, threshold);
  return { smooth, reach, noise, falls: falls.length > 0 ? falls : faintFall(log) };
}

/** From the smaller second differences, which the turns do not reach. In a log read by hand, most of them are turns. */
function neighbourScatter({ time, values }: Signal): number {
  const bends = scatteredIndices(values.length - 2, 4000)
    .map((i) => {
      const along = (time[i + 1] - time[i]) / (time[i + 2] - time[i]) || 0;
      return 2 * Math.abs(values[i + 1] - values[i] - along * (values[i + 2] - values[i]));
    })
    .sort((a, b) => a - b);
  const fromSmallest = (share: number, meanIfNormal: number): number =>
    mean(bends.slice(0, Math.ceil(share * bends.length))) / meanIfNormal / Math.sqrt(6) || 0;
  return Math.min(fromSmallest(0.7, 0.474), 2 * fromSmallest(0.3, 0.19));
}

function fallsBeyond(values: Float64Array, threshold: number): Fall[] {
  const falls: Fall[] = [];
  let peak = 0;
  let fall: Fall | undefined;
  for (let i = 1; i < values.length; i++) {
    if (fall) {
      if (values[i] < values[fall.trough]) fall.trough = i;
      else if (values[i] - values[fall.trough] > threshold) [fall, peak] = [undefined, i];
    } else if (values[i] >= values[peak]) peak = i;
    else if (values[peak] - values[i] > threshold) falls.push((fall = { peak, trough: i }));
  }
  return falls;
}

function scatterAbout(smooth: Signal, fall: Fall): number | undefined {
  const [start, end] = [0.15, 0.85].map((share) =>
    indexFrom(smooth, timeAtShare(smooth, fall.peak, fall.trough, share)),
  );
  if (end - start < 6) return undefined;
  // In pieces, since what looks like one large fall may be a staircase of small ones.
  const pieces = Math.floor(clamp((end - start) / 60, 1, 4));
  return noiseLevel(between(smooth, start, end), pieces);
}

function faintFall({ time, values }: Signal): Fall[] {
  const count = values.length;
  const { slope, lineResidual } = fitLocally(time, values, 0, count);
  const scatter = Math.sqrt(lineResidual / (count - 2));
  const drop = -slope * (time[count - 1] - time[0]);
  const isClear = count > 3 && drop > Math.max(3, CLEAR_SLOPE * Math.sqrt(12 / count)) * scatter;
  return isClear ? [{ peak: 0, trough: count - 1 }] : [];
}

/** When a leg has gone a share of its way, up or down. Counting the time spent short of that level is proof against noise. */
export function timeAtShare({ time, values }: Signal, start: number, end: number, share: number): number {
  const way = values[end] - values[start];
  const level = values[start] + share * way;
  let moment = time[start];
  for (let i = start; i < end && way !== 0; i++) {
    const before = (level - values[i]) / way;
    const after = (level - values[i + 1]) / way;
    const spent = before > 0 === after > 0 ? Number(before > 0) : Math.max(before, after) / Math.abs(before - after);
    moment += spent * (time[i + 1] - time[i]);
  }
  return moment;
}

/** The largest fall among the readings from `start` up to `end`. */
export function fallWithin({ values }: Signal, start: number, end: number): Fall {
  const fall = { peak: start, trough: start };
  for (let i = start, peak = start; i < end; i++) {
    if (values[i] >= values[peak]) peak = i;
    if (values[peak] - values[i] > values[fall.peak] - values[fall.trough]) [fall.peak, fall.trough] = [peak, i];
  }
  return fall;
}
