import { median, quantile } from 'd3-array';
import { fitLocally } from '../../../numerics/local-polynomial';
import { scatteredIndices } from '../../../numerics/scattered-indices';
import { clamp, largest, smallest } from '../../../numerics/vectors';
import { indexFrom, movingMean, type Signal } from '../signal';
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
const NOISE_MULTIPLE = 9;
/** How far noise can exceed the scatter between neighbours; that of an autocorrelation of 0.96. */
const MOST_HIDDEN_NOISE = 6;
/** A fall lost in the scatter still counts if its slope is this many standard errors. */
const CLEAR_SLOPE = 10;

/** The large swings show how long the legs are and how noisy, and that says how small a swing can be told from noise. */
export function findSwings(log: OxygenLog): Swings {
  const { time, values, resolution, milligram } = log;
  const range = largest(values) - smallest(values);
  const scatter = Math.max(neighbourScatter(values), resolution / Math.sqrt(12));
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
    (8 * scatter) / Math.sqrt(2 * reach + 1),
    SWING.smallest * range,
    1.5 * resolution,
    SMALLEST_FALL * milligram,
  );
  const falls = fallsBeyond(smooth.values, threshold);
  return { smooth, reach, noise, falls: falls.length > 0 ? falls : faintFall(log) };
}

/** From the smaller second differences, which the turns do not reach. */
function neighbourScatter(values: Float64Array): number {
  const bends = scatteredIndices(values.length - 2, 4000).map((i) =>
    Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]),
  );
  const NORMAL_AT_40_PERCENT = 0.524;
  return (quantile(bends, 0.4) ?? 0) / NORMAL_AT_40_PERCENT / Math.sqrt(6);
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
  const [start, end] = [0.15, 0.85].map((share) => indexFrom(smooth, timeAtShare(smooth, fall.peak, fall.trough, share)));
  if (end - start < 5) return undefined;
  return Math.sqrt(fitLocally(smooth.time, smooth.values, start, end).parabolaResidual / (end - start - 3));
}

function faintFall({ time, values }: Signal): Fall[] {
  const count = values.length;
  const { slope, lineResidual } = fitLocally(time, values, 0, count);
  const scatter = Math.sqrt(lineResidual / (count - 2));
  const drop = -slope * (time[count - 1] - time[0]);
  const isClear = count > 3 && drop > Math.max(3, CLEAR_SLOPE * Math.sqrt(12 / count)) * scatter;
  return isClear ? [{ peak: 0, trough: count - 1 }] : [];
}

/** When a leg has gone a share of its way, up or down: midway between the first and the last time that it passes there. */
export function timeAtShare({ time, values }: Signal, start: number, end: number, share: number): number {
  const gone = (i: number): number => (values[i] - values[start]) / (values[end] - values[start]);
  if (end <= start || values[end] === values[start]) return time[start];
  const passing = (i: number): number =>
    time[i] + ((time[i + 1] - time[i]) * (share - gone(i))) / (gone(i + 1) - gone(i));
  let [first, last] = [start, end - 1];
  while (gone(first + 1) < share) first++;
  while (gone(last) >= share) last--;
  return (passing(first) + passing(last)) / 2;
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
