import type { Signal } from './signal';
import type { Numbers } from './vectors';

/** At most `most` indices to draw. Each stretch keeps its lowest and highest reading, so spikes stay visible. */
export function thinnedIndices(values: Numbers, most: number): number[] {
  if (values.length <= most) return Array.from(values, (_, i) => i);
  const stretch = Math.ceil((2 * values.length) / most);
  const kept: number[] = [];
  for (let start = 0; start < values.length; start += stretch) {
    let [low, high] = [start, start];
    for (let i = start; i < Math.min(start + stretch, values.length); i++) {
      if (!(values[i] >= values[low]) && !Number.isNaN(values[i])) low = i;
      if (!(values[i] <= values[high]) && !Number.isNaN(values[i])) high = i;
    }
    kept.push(...(low === high ? [low] : [Math.min(low, high), Math.max(low, high)]));
  }
  return kept;
}

/** A log as a line of at most so many points. */
export function thinnedLine({ time, values }: Signal, most: number): { x: number[]; y: number[] } {
  const shown = thinnedIndices(values, most);
  return { x: shown.map((i) => time[i]), y: shown.map((i) => values[i]) };
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `most` ascending indices below `count`. They keep no fixed stride, which could fall in step with a cycle. */
export function scatteredIndices(count: number, most: number): number[] {
  if (count <= most) return Array.from({ length: Math.max(count, 0) }, (_, i) => i);
  return Array.from({ length: most }, (_, i) => Math.floor(((i + ((i * GOLDEN) % 1)) * count) / most));
}
