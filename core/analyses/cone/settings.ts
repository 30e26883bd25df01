import { z } from 'zod';
import { seedSchema } from '../../input/setting-checks';

export const CONE_FORMS = ['contois', 'monod', 'general'] as const;

export const coneSettingsSchema = z.strictObject({
  form: z.enum(CONE_FORMS).optional(),
  /** The remaining shape options apply to the general form. */
  rows: z.int().min(1).max(4).optional(),
  normalisation: z.enum(['d', 'diagonal']).optional(),
  throughOrigin: z.boolean().optional(),
  l1: z.number().min(0).optional(),
  /** False keeps the concave-convex procedure's own result. */
  refine: z.boolean().optional(),
  starts: z.int().min(1).max(200).optional(),
  seed: seedSchema.optional(),
  /** For time series, per unit of their time. */
  dilution: z.number().min(0).optional(),
  decay: z.number().min(0).optional(),
});

export type ConeSettings = z.infer<typeof coneSettingsSchema>;
