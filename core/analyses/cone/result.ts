import { z } from 'zod';
import { maybeNumber, maybeNumbers, numbers } from '../../inference/quantity';
import { TIME_UNITS } from '../../units/time';
import { CONE_FORMS } from './settings';

const scoresSchema = z.object({
  algebraicDistance: z.number(),
  geometricDistance: maybeNumber,
  /** The root mean square error of the rate that the cone allows at each point's S and X. */
  rateError: maybeNumber,
});
const parameters = z.record(z.string(), z.object({ value: z.number() }));

export const coneResultSchema = scoresSchema.extend({
  analysis: z.literal('cone'),
  form: z.enum(CONE_FORMS),
  /** How the reported cone was reached. */
  method: z.enum(['concave-convex', 'refined', 'least-squares']),
  A: z.array(numbers),
  b: numbers,
  c: numbers,
  d: z.number(),
  parameters: parameters.optional(),
  isFromTimeSeries: z.boolean().optional(),
  observations: z.number(),
  warnings: z.array(z.string()),
  timeUnit: z.enum(TIME_UNITS).nullable(),
  units: z.partialRecord(z.enum(['S', 'X', 'rate']), z.string()),
  ranges: z.object({ S: numbers, X: numbers, rate: numbers }),
  /** The part of those ranges in which the cone allows growth, and its largest error at a point there. */
  feasible: z.object({ S: numbers, X: numbers }).optional(),
  worstError: z.number().optional(),
  /** The share of the rate's variance that the cone explains. */
  explained: z.number(),
  /** The best start's own result, with its objective after each step, on scaled axes. */
  procedure: scoresSchema.extend({
    objective: numbers,
    starts: z.number(),
    degenerateStarts: z.number(),
    parameters: parameters.optional(),
  }),
  leastSquares: z.object({
    law: z.enum(['contois', 'monod']),
    parameters,
    algebraicDistance: maybeNumber,
    geometricDistance: maybeNumber,
    rateError: z.number(),
  }),
  plots: z
    .object({
      points: z.object({ S: numbers, X: numbers, rate: numbers, fitted: maybeNumbers }),
      slices: z.array(
        z.object({ biomass: z.number(), from: z.number(), to: z.number(), S: numbers, rate: maybeNumbers }),
      ),
    })
    .optional(),
});

export type ConeResult = z.infer<typeof coneResultSchema>;
export type Scores = z.infer<typeof scoresSchema>;
