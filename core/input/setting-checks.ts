import { z } from 'zod';

/** Checks that the settings of several workflows share. */

export const positive = z.number().positive();

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);
