import { z } from 'zod';
import { seriesIdentitySchema } from '../../data/columns/series-identity';
import {
  intervalSchema,
  maybeNumber,
  maybeNumbers,
  numbers,
  quantitySchema,
  rangeSchema,
  spanSchema,
} from '../../inference/quantity';
import { correlationsSchema, errorSchema, explanationSchema, outliersSchema } from '../../inference/result-schemas';
import { descriptionSchema } from '../../study/course/result';
import { drawnSeriesSchema } from '../../study/drawn-series';
import { lawFitSchema, lawResultSchema, rateCurveSchema } from '../../study/laws/result';
import { runSchema, temperatureSchema } from '../../study/runs';
import { TIME_UNITS } from '../../units/time';
import { readOutSchema } from '../recipe';

const measured = z.enum(['S', 'P', 'X', 'rate']);
/** A prediction with its 95 % band; null stands for "never" or "without limit". */
const predictionSchema = z.object({ value: maybeNumber, interval: intervalSchema, extrapolated: z.boolean() });

const consequenceSchema = z.object({
  washoutAge: predictionSchema.optional(),
  effluent: predictionSchema.optional(),
  effluentCurve: z
    .object({ sludgeAge: numbers, effluent: maybeNumbers, lower: maybeNumbers, upper: maybeNumbers })
    .optional(),
  timeToTarget: predictionSchema.optional(),
});

const fitSchema = lawFitSchema.extend({
  specificRates: z.record(z.string(), quantitySchema).optional(),
  at20C: z.record(z.string(), quantitySchema).optional(),
  correlations: correlationsSchema.optional(),
  spline: z.object({ knots: numbers, coefficients: numbers }).optional(),

  design: consequenceSchema.optional(),
});

const plotSeriesSchema = drawnSeriesSchema.extend({
  variable: measured,
  models: z.array(z.object({ model: z.string(), x: numbers, y: maybeNumbers, residuals: maybeNumbers })),
});

export const kineticsResultSchema = z.object({
  analysis: z.literal('fit'),
  reactor: z.enum(['growth', 'constant-biomass', 'rate-table']),
  timeUnit: z.enum(TIME_UNITS).nullable(),
  units: z.partialRecord(measured, z.string()),
  series: z.partialRecord(measured, seriesIdentitySchema).optional(),
  /** Here `sludge` is in the unit of the file's solids. */
  tests: z.array(runSchema.extend({ gramsPerLitre: maybeNumber.optional() })),
  observations: z.number(),
  warnings: z.array(z.string()),
  sigma: z.partialRecord(measured, errorSchema),
  ...descriptionSchema.shape,
  ...lawResultSchema.shape,
  /** The limit on Ks that a maximum may rest on. */
  largestKs: z.number().optional(),
  /** The biomass at which a law that depends on it is drawn. */
  referenceBiomass: z.number().optional(),
  fits: z.array(fitSchema),
  removalRate: quantitySchema
    .extend({ range: rangeSchema, specific: quantitySchema.optional(), at20C: quantitySchema.optional() })
    .optional(),
  /** For several constant-biomass tests, each one's own. */
  removalRates: z.array(quantitySchema.extend({ test: z.number() })).optional(),
  explanation: explanationSchema.optional(),
  /** The best law under each account that was not chosen and is not ruled out. Key results allow for them. */
  alternatives: z
    .array(
      fitSchema
        .pick({ model: true, parameters: true, design: true, derived: true })
        .extend({ rivals: explanationSchema.shape.rivals }),
    )
    .optional(),
  /** The stretches that were fitted in place of a record with feeds or doses. */
  stretches: z.array(spanSchema).optional(),
  /** The factor by which the biomass went on rising after the substrate had gone. */
  growthAfterDepletion: z.number().optional(),

  /** For a joint fit: whether the tests look as if they follow one law. */
  sharedKinetics: z.object({ shared: z.boolean(), pValue: z.number() }).optional(),
  outliers: outliersSchema.optional(),
  design: z
    .object({
      influent: z.number(),
      sludgeAge: z.number().optional(),
      /** In mg/L: the set point, and the half-saturation taken for it. */
      oxygen: z.object({ level: z.number(), ks: z.number() }).optional(),
      target: z.number().optional(),
      /** When the readings themselves passed the target, where they can say. */
      seenBetween: intervalSchema.optional(),
    })
    .optional(),
  /** The first test's. */
  temperature: temperatureSchema.extend({ factor: z.number() }).optional(),
  validation: z
    .object({
      tests: z.array(z.string()),
      range: rangeSchema,
      extrapolated: z.boolean(),
      scores: z.array(
        z.object({
          model: z.string(),
          wrmsr: maybeNumber,
          errors: z.partialRecord(measured, z.object({ rms: maybeNumber, largest: maybeNumber })),
        }),
      ),
    })
    .optional(),
  /** For a BOD or gas curve, which is reported from this alone. */
  readOut: readOutSchema.optional(),
  /** For figures only; the command line does not print it. */
  plots: z
    .object({
      series: z.array(plotSeriesSchema),
      curves: z.record(z.string(), rateCurveSchema),
      validation: z.array(plotSeriesSchema).optional(),
      records: z.array(z.object({ x: numbers, y: numbers, stretches: z.array(spanSchema) })).optional(),
    })
    .optional(),
});

export type KineticsResult = z.infer<typeof kineticsResultSchema>;
export type FitResult = z.infer<typeof fitSchema>;
export type Prediction = z.infer<typeof predictionSchema>;
export type Consequence = z.infer<typeof consequenceSchema>;
export type PlotSeries = z.infer<typeof plotSeriesSchema>;
export type Part<Key extends keyof KineticsResult> = NonNullable<KineticsResult[Key]>;
export type MeasuredVariable = z.infer<typeof measured>;
