import { z } from 'zod';
import type { Fitted } from '../fitting/fit';
import { seriesRanges, type Readings } from '../fitting/readings';
import { leastSquares } from '../numerics/least-squares';
import { predictions, RESAMPLING } from '../numerics/regression';

export const decidingReadingSchema = z.object({ test: z.number(), variable: z.string(), row: z.number() });
export type DecidingReading = z.infer<typeof decidingReadingSchema>;

/** In units of the variance. A gain below this happens by luck in one test of ten. */
export const LEAST_GAIN = 2.7;
const SUSPECTS = 2;

/** The reading without which a richer model is no longer better than a plain one; undefined if there is none. */
export function decidingReading(
  readings: Readings,
  plain: Fitted,
  richer: Fitted,
  variance: number,
): DecidingReading | undefined {
  const { observed, weights } = richer.regression;
  const ranges = seriesRanges(readings);
  // A block mean has no row to point to.
  if (ranges.at(-1)?.end !== observed.length || readings.series.some(({ counts }) => counts)) return undefined;
  const [before, after] = [plain, richer].map(({ regression, values }) => predictions(regression, values));
  const gains = observed.map((value, i) => weights[i] ** 2 * ((value - before[i]) ** 2 - (value - after[i]) ** 2));
  const suspects = [...gains.keys()].sort((a, b) => gains[b] - gains[a]).slice(0, SUSPECTS);
  const position = suspects.find((i) => {
    const [narrow, wide] = [plain, richer].map(
      ({ regression, values }) =>
        leastSquares(
          { ...regression, weights: regression.weights.with(i, 1e-9 * regression.weights[i]) },
          values,
          RESAMPLING,
        ).rss,
    );
    return narrow - wide < LEAST_GAIN * variance;
  });
  if (position === undefined) return undefined;
  const s = ranges.findIndex(({ end }) => position < end);
  const { test, variable, rows } = readings.series[s];
  return { test, variable, row: rows[position - ranges[s].start] };
}
