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
