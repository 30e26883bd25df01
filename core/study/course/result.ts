import { z } from 'zod';
import { seriesIdentitySchema } from '../../data/columns/series-identity';
import { intervalSchema, numbers, quantitySchema, spanSchema } from '../../inference/quantity';
import { circumstancesSchema } from '../runs';

const slopeSchema = spanSchema.extend({
  test: z.string(),
  column: z.string(),
  /** Signed, in the file's units. */
  rate: z.number(),
  interval: intervalSchema,
  /** The series as it stands in a sentence. */
  name: z.string(),
  /** The unit in which it is quoted, where that is not the activity's. */
  unit: z.string().optional(),
  /** The first and last row of the file, and how many samples lie on them. */
  rows: z.tuple([z.number(), z.number()]),
  samples: z.number(),
  /** The line's level at `from`. */
  level: z.number(),
  /** The samples that it runs through, unless they are too many; and the columns that it is the sum of. */
  plots: z.object({ x: numbers, y: numbers, terms: z.array(z.tuple([z.string(), z.number()])) }).optional(),
  /** The activity is this slope, or the mean of those so marked. */
  isActivity: z.boolean().optional(),
});

const slipSchema = z.object({
  row: z.number(),
  column: z.string(),
  reason: z.string(),
  test: z.string(),
  /** Where it stands on the plot. */
  x: z.number(),
  y: z.number(),
  /** The slope of its phase with it and without it, where it bears on one. */
  rateWith: z.number().optional(),
  rateWithout: z.number().optional(),
});

export const checkSchema = z.object({
  id: z.string(),
  status: z.enum(['pass', 'warn', 'fail']),
  observed: z.number().optional(),
  limit: z.number().optional(),
  text: z.string(),
  test: z.string().optional(),
  /** The range of what was watched, such as "4.8 to 5.6 mg/L". */
  level: z.string().optional(),
  /** The rule by which it withholds maxima and design figures, if it does. */
  rule: z.string().optional(),
});

/** The rate that one vessel's test was run for. */
const activitySchema = spanSchema.extend({
  test: z.string(),
  /** Such as "NOx", which is "formed". */
  name: z.string(),
  change: z.enum(['formed', 'removed', 'taken up']),
  identity: seriesIdentitySchema.pick({ unit: true, basis: true }),
  rate: quantitySchema,
  run: circumstancesSchema.extend({ name: z.string().optional(), origin: z.number().optional() }),
  /** How the readings run: in one line, in phases, along a curve, or in several runs or cycles. */
  course: z.enum(['straight', 'phases', 'curved', 'average', 'runs', 'cycles']),
  /** The last time before the substrate ran low, if it did. */
  until: z.number().optional(),
  /** What the rate holds for, such as "at 0.7 mg/L of oxygen". */
  conditions: z.array(z.string()),
  /** The user has set its stretch or the breaks. */
  isByHand: z.boolean().optional(),
  /** The readings of a sum of columns, to draw. */
  plots: z.object({ x: numbers, y: numbers }).optional(),
});

/** What every analysis of readings against time says before any model. A result from an earlier version has none of it. */
export const descriptionSchema = z
  .object({
    slopes: z.array(slopeSchema),
    setAside: z.array(slipSchema),
    /** The readings that would have been set aside, had the user not kept them. */
    keptByHand: z.array(slipSchema),
    checks: z.array(checkSchema),
    activities: z.array(activitySchema),
  })
  .partial();

export type Description = z.infer<typeof descriptionSchema>;
export type Slope = z.infer<typeof slopeSchema>;
export type SetAside = z.infer<typeof slipSchema>;
export type Check = z.infer<typeof checkSchema>;
export type Activity = z.infer<typeof activitySchema>;

export const courseSettingsSchema = z.strictObject({
  /** Rows of the file whose readings are never set aside. */
  keep: z.array(z.int().min(1)).optional(),
  /** In the file's time: the stretch whose slope is the activity, and the breaks between phases. An empty list says that there are none. */
  activityWindow: z.array(z.number()).length(2, 'give the first and the last time').optional(),
  breaks: z.array(z.number()).max(6).optional(),
  /** In mg/L: the least that an aerobic test needs, or the most that an anoxic one bears. */
  oxygenLimit: z.number().min(0).max(20).optional(),
  phLimit: z.number().min(0).max(14).optional(),
});
export type CourseSettings = z.infer<typeof courseSettingsSchema>;

/** Whether every vessel's readings keep to one line until the last of them. */
export function staysStraight({ activities = [] }: Description): boolean {
  return (
    activities.length > 0 &&
    activities.every(({ course, until }) => (course === 'straight' || course === 'runs') && until === undefined)
  );
}

const FEW_SAMPLES = 12;

export function isPlain(description: Description): boolean {
  return staysStraight(description) && (description.slopes ?? []).every(({ samples }) => samples <= FEW_SAMPLES);
}
