import { z } from 'zod';
import { RIVALS } from '../kinetics/rivals';
import { decidingReadingSchema } from './deciding-reading';
import { maybeNumber, numbers } from './quantity';

/** What inference finds about a fit, as any analysis stores it. */

export const residualChecksSchema = z.object({
  lackOfFit: z.object({ against: z.enum(['sigma', 'replicates', 'spline']), pValue: z.number() }).nullable(),
  autocorrelation: z.number(),
  /** How many times wider the intervals are for it. */
  widening: z.number(),
  /** The chance of runs this long in independent errors; null for a log, or for too few samples. */
  runs: maybeNumber.optional(),
  /** The model misses the readings in a pattern, so nothing may be derived from it. */
  misfit: z.boolean().optional(),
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
  /** The rivals that explain the readings as well as inhibition does. */
  rivals: z.array(z.enum(RIVALS)).optional(),
  /** The one reading that alone would have made the verdict "present". */
  hangsOn: decidingReadingSchema.optional(),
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

/** A variable's error is √(value² + (relative · reading)²). */
export const errorSchema = z.object({ value: z.number(), estimated: z.boolean(), relative: z.number().optional() });
export type ErrorSize = z.infer<typeof errorSchema>;

const rivals = z.array(z.enum(RIVALS));

export const explanationSchema = z.object({
  /** Those that every reported fit includes. */
  rivals,
  forced: rivals,
  /** A rate that falls at high concentration fits as well as the rivals do. */
  inhibitionAsGood: z.boolean(),
  /** The one reading without which the rivals would not be needed. */
  hangsOn: decidingReadingSchema.optional(),
  /** Each account with its best saturating law. One that is `asGood` is not ruled out, though it was not chosen. */
  tried: z.array(z.object({ rivals, model: z.string(), aicc: maybeNumber, asGood: z.boolean() })),
});
export type Explanation = z.infer<typeof explanationSchema>;

export const fitScoresSchema = z.object({
  model: z.string(),
  converged: z.boolean(),
  /** Why the model could not be fitted; its scores are then null. */
  error: z.string().optional(),
  wrmsr: maybeNumber,
  rss: maybeNumber,
  aicc: maybeNumber,
  effectiveParameters: z.number().optional(),
});
export type FitScores = z.infer<typeof fitScoresSchema>;
