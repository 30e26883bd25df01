import { z } from 'zod';
import {
  intervalSchema,
  maybeNumber,
  maybeNumbers,
  numbers,
  quantitySchema,
  rangeSchema,
} from '../../inference/quantity';
import { errorSchema } from '../../inference/result-schemas';
import { descriptionSchema } from '../../study/course/result';
import { circumstancesSchema } from '../../study/runs';
import { ORGANISMS } from '../../units/species';
import { TIME_UNITS } from '../../units/time';

const shownSchema = z.object({ factor: z.number(), unit: z.string() });
const ratesSchema = z.object({
  source: z.enum(['table', 'batches', 'tests']),
  condition: z.object({ name: z.string(), unit: z.string() }),
  response: z.object({ name: z.string(), unit: z.string(), shown: shownSchema }),
  /** In order of the condition. `origin` is the row or the test that a rate came from. */
  points: z.array(
    z.object({
      condition: z.number(),
      rate: z.number(),
      standardError: z.number().optional(),
      /** For a rate that is known only to lie below it. `rate` is then its half. */
      limit: z.number().optional(),
      origin: z.string(),
      /** For a rate that stands in a table. */
      cell: z.object({ row: z.number(), column: z.string(), name: z.string() }).optional(),
    }),
  ),
  ...descriptionSchema.pick({ slopes: true, setAside: true, keptByHand: true }).shape,
});
/** Rates against a condition, wherever they came from. */
export type Rates = z.infer<typeof ratesSchema>;
export type RatePoint = Rates['points'][number];

const fitSchema = z.object({
  model: z.string(),
  label: z.string(),
  unknowns: z.number(),
  aicc: maybeNumber,
  /** Against replicates; null without them. */
  lackOfFit: maybeNumber,
});
export type FitSummary = z.infer<typeof fitSchema>;

const sharedSchema = ratesSchema.extend({
  warnings: z.array(z.string()),
  /** Absent where the rates bring their own errors, or nothing shows their size. */
  error: errorSchema.optional(),
  /** How far tests differ beyond their own errors, as a fraction of the rate. */
  betweenTests: z.number().optional(),
  fits: z.array(fitSchema),
  ...circumstancesSchema.shape,
  plots: z
    .object({
      x: numbers,
      /** The one that the results come from is first, and the band is its own. */
      curves: z.array(z.object({ label: z.string(), y: maybeNumbers })),
      band: z.object({ lower: maybeNumbers, upper: maybeNumbers }).optional(),
    })
    .optional(),
});
export type SharedResult = z.infer<typeof sharedSchema>;

const effectiveDoseSchema = quantitySchema.extend({
  percent: z.number(),
  /** Where the effect lies, if not between the lowest dose and the highest. */
  outside: z.enum(['above', 'below']).optional(),
});
export type EffectiveDose = z.infer<typeof effectiveDoseSchema>;

const doseSchema = z.object({
  dose: z.number(),
  count: z.number(),
  meanRate: z.number(),
  /** In per cent, against the first dose of the list. That one has none. */
  inhibition: quantitySchema.optional(),
});
export type DoseEffect = z.infer<typeof doseSchema>;

export const toxicityResultSchema = sharedSchema.extend({
  analysis: z.literal('toxicity'),
  verdict: z.enum(['law', 'stimulation', 'second-phase', 'no-response', 'no-controls', 'too-few']),
  doses: z.array(doseSchema),
  /** True for a sample that the file names without giving its dose. */
  isDoseUnstated: z.boolean(),
  controls: z.object({ count: z.number(), variation: maybeNumber, limit: z.number() }),
  controlRate: quantitySchema.optional(),

  effectiveDoses: z.array(effectiveDoseSchema),
  /** The log-logistic law: control, midpoint, slope, and the resistant share and its rate if it has one. */
  law: z
    .object({ model: z.string(), isWeighted: z.boolean(), parameters: z.record(z.string(), quantitySchema) })
    .optional(),
});
export type ToxicityResult = z.infer<typeof toxicityResultSchema>;

const exponentialSchema = sharedSchema.extend({
  /** "reversed" is a clear change in the wrong direction, and "unchecked" a line through two lone rates. */
  verdict: z.enum(['law', 'two-levels', 'concave', 'convex', 'no-response', 'reversed', 'unchecked', 'one-level']),
  /** Of the logarithm of the rate, over the whole range. */
  slope: quantitySchema.optional(),
  /** At 20 °C, or at the start of starvation. */
  referenceRate: quantitySchema.optional(),
  /** The longest part of the range over which one slope holds, where the whole has none. */
  part: z.object({ range: rangeSchema, slope: quantitySchema }).optional(),
  /** Of the part that decays, where the rest stays. */
  slopeAboveFloor: quantitySchema.optional(),
  /** A bend is likely, though not shown. */
  isHinted: z.boolean().optional(),
  /** Where the rate peaks, if it clearly does. */
  peak: quantitySchema.optional(),
  /** The slopes between neighbouring levels, from their mean rates. */
  steps: z.array(z.object({ range: intervalSchema, slope: maybeNumber })),
  /** The chance of so clear a bend if the law held; null if there are too few rates to tell. */
  bendProbability: maybeNumber,
  organisms: z.object({ group: z.enum(ORGANISMS), isAssumed: z.boolean() }).optional(),
});
export type ExponentialResult = z.infer<typeof exponentialSchema>;

export const temperatureResultSchema = exponentialSchema.extend({ analysis: z.literal('temperature') });
export type TemperatureResult = z.infer<typeof temperatureResultSchema>;

export const starvationResultSchema = exponentialSchema.extend({
  analysis: z.literal('starvation'),
  timeUnit: z.enum(TIME_UNITS),

  /** What turns the observed decay rate into ASM1's. Absent for organisms that are not heterotrophs. */
  regrowth: z.object({ yield: z.number(), inertShare: z.number() }).optional(),
});
export type StarvationResult = z.infer<typeof starvationResultSchema>;
