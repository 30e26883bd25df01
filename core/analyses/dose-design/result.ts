import { z } from 'zod';
import { lineSchema } from '../../inference/quantity';
import { STRUCTURES } from '../../study/uptake/structure';

const designPoint = z.object({
  S1: z.number(),
  S2: z.number(),
  reliability: z.number(),
  duration: z.number(),
  structure: z.enum(STRUCTURES),
  withinLimit: z.boolean(),
});

export const designResultSchema = z.object({
  analysis: z.literal('design'),
  mode: z.enum(['calibration', 'wastewater']),
  timeLimit: z.number(),
  warnings: z.array(z.string()),
  grid: z.array(designPoint),
  /** Null when no dose within the time limit separates the fractions. */
  best: designPoint.nullable(),
  /** The ratio S1 / S2 at which both fractions end together. */
  degenerateRatio: z.number(),
  plots: z.object({ respirogram: lineSchema }).optional(),
});

export type DesignResult = z.infer<typeof designResultSchema>;
export type DesignPoint = z.infer<typeof designPoint>;
