import { z } from 'zod';

/** Checks that the settings of several analyses share. */

export const positive = z.number().positive();

export const seedSchema = z
  .int()
  .min(0)
  .max(2 ** 31 - 1);

export const celsiusSchema = z.number().min(-5).max(100);
export const thetaSchema = z.number().min(0.8).max(1.5);

export const yieldSchema = z.number().min(0).lt(1);
