import { z } from 'zod';
import { numbers, quantitySchema } from '../../inference/quantity';
import { effluentCurveSchema, growthBasisSchema, requirementSchema } from '../../study/nitrifying-tank';
import { contextSchema } from '../../study/nitrogen/context';
import { chainResultSchema } from '../../study/two-steps/result';

const growthSchema = z.object({
  netGrowthRate: quantitySchema,
  fault: z.enum(['misfit', 'too-fast']).optional(),
  /** In each test that has one, the first sample that falls short of exponential growth, and how many do. */
  bends: z.array(z.object({ test: z.number(), from: z.number(), firstRow: z.number(), samples: z.number() })),
});

/** One group of nitrifiers in the plant, per day and in mg N/L. */
const groupSchema = z.object({
  substrate: z.enum(['NH4', 'NO2']),
  /** Whether its growth rate was measured, is only known to exceed a bound, or was assumed. */
  source: z.enum(['measured', 'bounded', 'assumed']),
  /** At the test temperature; the rest are at the design temperature. */
  muMax: quantitySchema,
  measured: z.object({ rate: quantitySchema, basis: growthBasisSchema }).optional(),
  washoutAge: quantitySchema,
  effluent: quantitySchema.optional(),
  /** At each of the design's `ages`. */
  curve: effluentCurveSchema,
});

const designSchema = z.object({
  celsius: z.number().optional(),
  /** An earlier version took oxygen as ample. */
  oxygen: z.number().optional(),
  sludgeAge: z.number().optional(),
  requirement: requirementSchema.optional(),
  /** False where a growth test's muMax would rest on a typical decay rate. */
  givesMuMax: z.boolean(),
  ages: numbers,
  groups: z.array(groupSchema),
  inputs: z.array(z.object({ label: z.string(), value: z.string(), source: z.string() })),
});

export const nitrificationResultSchema = z.object({
  analysis: z.literal('nitrification'),
  testKind: z.enum(['activity', 'growth', 'idle']),
  ...contextSchema.shape,
  ...chainResultSchema.shape,
  /** In the tests that were dosed with ammonium: the highest reading, and whether that counts as building up. */
  nitrite: z.object({ peak: z.number(), buildsUp: z.boolean() }).optional(),
  /** Nitrate was all that was measured, so the rate is that of the slower step. */
  nitrateOnly: z.boolean().optional(),
  growth: growthSchema.optional(),
  /** Where nothing is nitrified: the rate that the scatter could hide, and what happens instead. */
  idle: z.object({ rate: quantitySchema, falling: z.enum(['NH4', 'NO3']).optional() }).optional(),
  design: designSchema.optional(),
});

export type NitrificationResult = z.infer<typeof nitrificationResultSchema>;
export type Growth = z.infer<typeof growthSchema>;
export type Design = z.infer<typeof designSchema>;
export type Group = z.infer<typeof groupSchema>;
