import { z } from 'zod';
import type { Analysis, AnyResult, AnySettings } from '../analyses/analysis';
import { ANALYSES } from '../analyses/list';
import { recognisedSchema } from '../analyses/recognise';
import { importChoicesSchema } from '../data/choices';
import { dateReadingsSchema, factSchema, ROLES } from '../data/experiment';
import { placedSeriesSchema } from '../data/placed-readings';
import { doubtSchema } from '../data/question';
import { keyResultSchema } from '../report/key-results';
import { questionsSchema } from './questions';
import { savedMapSchema } from './saved-map';
import { vesselRowSchema } from './vessel-table';

export const FORMAT = 'rateshape-project';
export const FORMAT_VERSION = 4;
export const PROJECT_EXTENSION = 'rateshape';

const MOST_LOGO_CHARACTERS = 410_000;

const hash = z.string().regex(/^[0-9a-f]{64}$/);

/** Which analysis to run, and how. */
export interface Setup {
  workflow: string;
  settings: AnySettings;
  /** Settings that other tests of the project supply: the id of each one's test, by the setting's name. */
  borrowed?: Record<string, number>;
}

/** One schema for each analysis, told apart by a key that holds the analysis's id. */
function oneOfAnalyses<Value>(key: string, schemaOf: (analysis: Analysis) => z.ZodObject): z.ZodType<Value, Value> {
  const [first, ...others] = ANALYSES.map(schemaOf);
  return z.discriminatedUnion(key, [first, ...others]) as z.ZodType as z.ZodType<Value, Value>;
}

export const setupSchema = oneOfAnalyses<Setup>('workflow', ({ id, settingsSchema }) =>
  z.strictObject({
    workflow: z.literal(id),
    settings: settingsSchema,
    borrowed: z.record(z.string(), z.int()).optional(),
  }),
);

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
  /** In °C, for the report only. An analysis whose results depend on it has it among its settings. */
  temperature: z.number().optional(),
  author: z.string().optional(),
  reviewer: z.string().optional(),
  firm: z.string().optional(),
  /** A PNG or JPEG image in base64. */
  logo: z.base64().max(MOST_LOGO_CHARACTERS, 'a logo may be 300 kB at most').optional(),
  notes: z.string().optional(),
});

/** A result with everything that produced it, so that it can be reported faithfully after the inputs change. */
export const outcomeSchema = z.object({
  version: z.string(),
  setup: setupSchema,
  inputs: z.array(inputSchema),
  columns: z.array(z.partialRecord(z.enum(ROLES), z.array(z.string()))),
  exclusions: z.array(z.string()),
  /** What the files stated and the analysis used, each with the file or test that it is of. */
  facts: z.array(factSchema.and(z.object({ of: z.string() }))).optional(),
  /** Absent from the results of format 3 and before, like the next. */
  vessels: z.array(vesselRowSchema).optional(),
  questions: z.array(doubtSchema).optional(),
  /** Of the first file, where its date depends on whether the day or the month comes first. */
  dateReadings: dateReadingsSchema.optional(),
  /** For each input, its readings with their places, so that a click on a plot can exclude one. */
  placed: z.array(z.array(placedSeriesSchema)).optional(),
  /** Why this analysis was taken, if the user did not name it. */
  recognised: recognisedSchema.optional(),
  /** The other tests that it drew on, as they stood. */
  linked: z
    .array(z.object({ id: z.int(), name: z.string(), keyResults: z.record(z.string(), keyResultSchema) }))
    .optional(),
  result: oneOfAnalyses<AnyResult>('analysis', ({ resultSchema }) => resultSchema),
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
  questions: questionsSchema.optional(),
  /** What was taught on its sheets, for later ones of the same layouts. */
  maps: z.array(savedMapSchema).optional(),
});

export type Input = z.infer<typeof inputSchema>;
export type Details = z.infer<typeof detailsSchema>;
export type Outcome = z.infer<typeof outcomeSchema>;
export type Test = z.infer<typeof testSchema>;
export type Project = z.infer<typeof projectSchema>;
