import { z } from 'zod';
import { maybeNumber, numbers } from './quantity';

/** What inference finds about a fit, as any analysis stores it. */

export const residualChecksSchema = z.object({
  lackOfFit: z.object({ against: z.enum(['sigma', 'replicates', 'spline']), pValue: z.number() }).nullable(),
  autocorrelation: z.number(),
  /** How many times wider the intervals are for it. */
  widening: z.number(),
});
export type ResidualChecks = z.infer<typeof residualChecksSchema>;

export const knotsSchema = z.object({
  count: z.number(),
  spacing: z.enum(['even', 'graded']),
  sMax: z.number(),
  scan: z.array(z.object({ model: z.string(), count: z.number(), wrmsr: z.number(), aicc: maybeNumber })),
});
export type Knots = z.infer<typeof knotsSchema>;

export const librarySchema = z.object({
  enough: z.boolean(),
  bestLaw: z.string(),
  bestSpline: z.string(),
  aiccGain: maybeNumber,
  /** The largest gap between the two curves in the covered range, as a fraction of the peak rate. */
  largestGap: z.number(),
  withinBand: z.array(z.string()).optional(),
});
export type Library = z.infer<typeof librarySchema>;

export const inhibitionSchema = z.object({
  verdict: z.enum(['present', 'absent', 'undecided']),
  pValue: maybeNumber,
  statistic: maybeNumber,
  /** Fractions of the peak rate lost at the highest concentration: as fitted, and the least the test would see. */
  fittedDrop: maybeNumber,
  detectableDrop: maybeNumber,
  peakSubstrate: z.number().optional(),
  /** True when a slow start would look the same, as it does with one starting concentration. */
  confoundedWithLag: z.boolean(),
});
export type Inhibition = z.infer<typeof inhibitionSchema>;

export const outliersSchema = z.array(
  z.object({
    test: z.number(),
    variable: z.string(),
    row: z.number(),
    at: z.number(),
    value: z.number(),
    sigmas: z.number(),
  }),
);
export type Outliers = z.infer<typeof outliersSchema>;

export const correlationsSchema = z.object({ names: z.array(z.string()), matrix: z.array(numbers) });
export type Correlations = z.infer<typeof correlationsSchema>;
