import { median } from 'd3-array';
import type { Timed } from '../../fitting/denoise';
import { blockMeans, countDistinct, mean } from '../../numerics/vectors';

/** A series as its accounts see it: one level at each time, with the errors that a lab might have made. */
export interface Samples extends Timed {
  /** Errors in proportion to the level, and errors of one size. An account may take either. */
  errors: Float64Array[];
}

/** How far readings usually err, as a share of their level. The scatter that they show outweighs it once there are many. */
export const USUAL_ERROR = { assay: 0.025, probe: 0.01, weighing: 0.05 };
/** The part of the error that does not shrink with the level, against the part that does at the median. */
const FLOOR_SHARE = 0.4;
/** A longer log is described by the means of so many blocks, which keeps the work in proportion to its length. */
export const MOST_SAMPLES = 64;

/** The positions at which each time begins, and then the count of readings. */
export function timeStarts(axis: Float64Array): number[] {
  const starts: number[] = [];
  for (let i = 0; i < axis.length; i++) if (i === 0 || axis[i] !== axis[i - 1]) starts.push(i);
  return [...starts, axis.length];
}

/** Assays of one sample share its sampling error, and so count as one. */
export function sampleMeans({ axis, values }: Timed): Timed {
  if (countDistinct(axis) === axis.length) return { axis, values };
  const starts = timeStarts(axis);
  const firsts = starts.slice(0, -1);
  return {
    axis: Float64Array.from(firsts, (start) => axis[start]),
    values: Float64Array.from(firsts, (start, k) => mean(values.subarray(start, starts[k + 1]))),
  };
}

export function inBlocks({ axis, values }: Timed): Timed {
  const length = Math.ceil(axis.length / MOST_SAMPLES);
  return length > 1 ? { axis: blockMeans(axis, length), values: blockMeans(values, length) } : { axis, values };
}

/** Running medians of three, with Tukey's rule at the ends, so that a slip does not set its own error. */
export function localLevels(values: Float64Array): Float64Array {
  const middle = (a: number, b: number, c: number): number => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  const last = values.length - 1;
  if (last < 2) return values.slice();
  const levels = values.map((value, i) => (i > 0 && i < last ? middle(values[i - 1], value, values[i + 1]) : value));
  levels[0] = middle(values[0], levels[1], 3 * levels[1] - 2 * levels[2]);
  levels[last] = middle(values[last], levels[last - 1], 3 * levels[last - 1] - 2 * levels[last - 2]);
  return levels;
}

/** `share` is the usual error, and `least` the smallest that any reading has. */
export function withErrors(samples: Timed, share: number, least = 0): Samples {
  const levels = localLevels(samples.values).map(Math.abs);
  const typical = mean(levels) || 1;
  const floor = Math.max(FLOOR_SHARE * share * (median(levels) ?? 0), 0.1 * share * typical, least);
  return {
    ...samples,
    errors: [
      levels.map((level) => Math.hypot(share * level, floor)),
      levels.map(() => Math.max(share * typical, floor)),
    ],
  };
}
