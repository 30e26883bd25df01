import { z } from 'zod';
import { lineSchema, maybeNumber, numbers, quantitySchema, spanSchema } from '../../inference/quantity';
import { circumstancesSchema } from '../../study/runs';
import { STRUCTURES } from '../../study/uptake/structure';
import { TIME_UNITS } from '../../units/time';

const structure = z.enum(STRUCTURES);
/** Uptake against the oxygen demand still to be met: `rate` by a spline, and `law` by the selected structure. */
const rateLaw = z.object({ remaining: numbers, rate: numbers, law: numbers });

const fractionSchema = z.object({
  maxOur: z.number(),
  oxygenDemand: z.number(),
  /** Null for first order, which has none. */
  halfSaturation: maybeNumber,
  /** The same with intervals, and whatever follows from a stated biomass, yield or dose. */
  parameters: z.record(z.string(), quantitySchema),
});

const pulseSchema = z.object({
  start: z.number(),
  end: z.number(),
  structure: z.object({
    aPriori: structure,
    selected: structure,
    agree: z.boolean(),
    /** Where the zero tail was cut. */
    cutAt: z.number(),
    inflections: z.array(z.object({ time: z.number(), reliability: z.number() })),
  }),
  oxygenDemand: z.number(),
  /** The area under the readings, which depends on no model. */
  measuredDemand: z.number(),
  dose: z.number().optional(),
  fractions: z.array(fractionSchema),
  /** The total demand, the lag and the endogenous rate. */
  parameters: z.record(z.string(), quantitySchema),
  /** `gain` is the drop in the sum of squares from the best simpler structure, over the noise variance. */
  fits: z.array(
    z.object({ model: structure, converged: z.boolean(), rmsr: z.number(), wrmsr: z.number(), gain: maybeNumber }),
  ),
  /** The selected structure misses the readings in a pattern, and by enough to matter. */
  misfit: z.boolean().optional(),
  autocorrelation: z.number(),
  widening: z.number(),
  /** For one fraction. */
  spline: rateLaw.extend({ rmsr: z.number(), lower: numbers, upper: numbers }).optional(),
  plots: z
    .object({
      readings: lineSchema,
      curvature: lineSchema,
      fitted: z.partialRecord(structure, numbers),
      /** For two fractions. */
      rateLaws: z.array(rateLaw).optional(),
    })
    .optional(),
});

/** The first pulse's fields stand at the top level too, which is all that a single respirogram needs. */
export const respirogramResultSchema = pulseSchema.omit({ plots: true }).extend({
  analysis: z.literal('respirogram'),
  name: z.string(),
  timeUnit: z.enum(TIME_UNITS).nullable(),
  units: z.object({ OUR: z.string().optional(), oxygen: z.string().optional() }),
  source: z.enum(['OUR', 'DO']),
  observations: z.number(),
  ...circumstancesSchema.shape,
  warnings: z.array(z.string()),
  aeration: z
    .object({ kLa: z.number(), baselines: numbers, estimated: z.boolean(), margin: z.number().optional() })
    .optional(),
  /** Where the probe was stuck or out of range. */
  leftOut: z.array(spanSchema).optional(),
  pulses: z.array(pulseSchema),
  /** What the first pulse's two fractions are, where the user or the file says: those of sewage, or by the ammonium dosed, in mg N/L. */
  dosed: z
    .object({ sewageYield: z.number().optional(), dilution: z.number().optional(), ammonium: z.number().optional() })
    .optional(),
  proportionality: z.object({ demandPerDose: z.number(), largestDeviation: z.number() }).optional(),
  plots: z.object({ signal: lineSchema }).optional(),
});

export type RespirogramResult = z.infer<typeof respirogramResultSchema>;
export type PulseResult = z.infer<typeof pulseSchema>;
export type FractionResult = z.infer<typeof fractionSchema>;
export type RateLaw = z.infer<typeof rateLaw>;
