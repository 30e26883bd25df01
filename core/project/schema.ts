import { z } from 'zod';
import { coneResultSchema } from '../analyses/cone/result';
import { coneSettingsSchema } from '../analyses/cone/settings';
import { importChoicesSchema } from '../data/choices';
import { ROLES } from '../data/experiment';
import { kineticsResultSchema } from '../analyses/batch/result';
import { kineticsSettingsSchema } from '../analyses/batch/settings';
import { designResultSchema, respirogramResultSchema } from '../analyses/respirogram/result';
import { designSettingsSchema, respirogramSettingsSchema } from '../analyses/respirogram/settings';

export const FORMAT = 'rateshape-project';
export const FORMAT_VERSION = 1;
export const PROJECT_EXTENSION = 'rateshape';

const hash = z.string().regex(/^[0-9a-f]{64}$/);

/** Which analysis to run, and how. */
export const setupSchema = z.discriminatedUnion('workflow', [
  z.strictObject({ workflow: z.literal('fit'), settings: kineticsSettingsSchema }),
  z.strictObject({ workflow: z.literal('respirogram'), settings: respirogramSettingsSchema }),
  z.strictObject({ workflow: z.literal('cone'), settings: coneSettingsSchema }),
  z.strictObject({ workflow: z.literal('design'), settings: designSettingsSchema }),
]);

export const inputSchema = z.strictObject({
  name: z.string(),
  /** The key of the file's bytes among the project's sources. */
  sha256: hash,
  use: z.enum(['fit', 'validation']),
  choices: importChoicesSchema,
});

export const detailsSchema = z.strictObject({
  plant: z.string().optional(),
  sample: z.string().optional(),
  date: z.string().optional(),
  /** In °C, for the report only. A kinetic fit has it among its settings, since its results depend on it. */
  temperature: z.number().optional(),
  author: z.string().optional(),
  notes: z.string().optional(),
});

/** A result with everything that produced it, so that it can be reported faithfully after the inputs change. */
export const outcomeSchema = z.object({
  version: z.string(),
  setup: setupSchema,
  inputs: z.array(inputSchema),
  columns: z.array(z.partialRecord(z.enum(ROLES), z.array(z.string()))),
  exclusions: z.array(z.string()),
  result: z.discriminatedUnion('analysis', [
    kineticsResultSchema,
    respirogramResultSchema,
    coneResultSchema,
    designResultSchema,
  ]),
});

const testSchema = z.strictObject({
  id: z.int(),
  name: z.string(),
  details: detailsSchema,
  inputs: z.array(inputSchema),
  setup: setupSchema,
  outcome: outcomeSchema.optional(),
});

export const projectSchema = z.strictObject({
  tests: z.array(testSchema),
  /** The original bytes of each file in base64, by their SHA-256. */
  sources: z.record(hash, z.string()),
});

export type Setup = z.infer<typeof setupSchema>;
export type Input = z.infer<typeof inputSchema>;
export type Details = z.infer<typeof detailsSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Result = Outcome['result'];
export type Test = z.infer<typeof testSchema>;
export type Project = z.infer<typeof projectSchema>;
