import { z } from 'zod';

const numbers = z.array(z.number());

/** One series as it was imported, with each reading's place in the file. Excluded readings are among them. */
export const placedSeriesSchema = z.object({
  x: numbers,
  y: numbers,
  rows: numbers,
  columns: numbers,
  /** Positions in those lists. */
  excluded: numbers,
});
export type PlacedSeries = z.infer<typeof placedSeriesSchema>;

/** No one clicks on single readings of a longer log. */
export const MOST_PLACED = 3000;
