import { median } from 'd3-array';
import { fitLocally } from './local-polynomial';
import { blockMeans, locate } from './vectors';

/** Readings against ascending time, without gaps. */
export interface Signal {
  time: Float64Array;
  values: Float64Array;
}

export function between({ time, values }: Signal, start: number, end: number): Signal {
  return { time: time.subarray(start, end), values: values.subarray(start, end) };
}

export function condensedTo(signal: Signal, most: number): Signal {
  const length = Math.ceil(signal.time.length / most);
  return length <= 1 ? signal : { time: blockMeans(signal.time, length), values: blockMeans(signal.values, length) };
}

export function movingMean(values: Float64Array, halfWidth: number): Float64Array {
  const sums = new Float64Array(values.length + 1);
  values.forEach((value, i) => (sums[i + 1] = sums[i] + value));
  return values.map((_, i) => {
    const [from, to] = [Math.max(i - halfWidth, 0), Math.min(i + halfWidth + 1, values.length)];
    return (sums[to] - sums[from]) / (to - from);
  });
}

/** The typical scatter about short parabolas; the median ignores the few windows that hold a real bend. */
export function noiseLevel({ time, values }: Signal, windows = 24): number {
  const width = Math.max(6, Math.floor(time.length / windows));
  const spreads: number[] = [];
  for (let start = 0; start + width <= time.length; start += width) {
    spreads.push(Math.sqrt(fitLocally(time, values, start, start + width).parabolaResidual / (width - 3)));
  }
  return median(spreads) ?? 0;
}

export function area({ time, values }: Signal): number {
  let sum = 0;
  for (let i = 1; i < time.length; i++) sum += ((values[i] + values[i - 1]) * (time[i] - time[i - 1])) / 2;
  return sum;
}

/** The index of the first reading at or after a time. */
export function indexFrom({ time }: Signal, moment: number): number {
  const index = locate(time, moment);
  return time[index] < moment ? index + 1 : index;
}
