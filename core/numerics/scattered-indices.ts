const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `most` ascending indices below `count`. They keep no fixed stride, which could fall in step with a cycle. */
export function scatteredIndices(count: number, most: number): number[] {
  if (count <= most) return Array.from({ length: Math.max(count, 0) }, (_, i) => i);
  return Array.from({ length: most }, (_, i) => Math.floor(((i + ((i * GOLDEN) % 1)) * count) / most));
}
