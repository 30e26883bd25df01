import { z } from 'zod';
import {
  brokenRuleSchema,
  intervalSchema,
  maybeNumber,
  maybeNumbers,
  numbers,
  quantitySchema,
  rangeSchema,
} from '../../inference/quantity';
import { librarySchema } from '../../inference/result-schemas';
import { DEFAULT_THETA } from '../../kinetics/typical-values';
import type { RateContext } from '../../report/rate-keys';
import { descriptionSchema } from '../../study/course/result';
import type { Breach } from '../../study/rules/breach';
import { runSchema } from '../../study/runs';
import { ORGANISMS } from '../../units/species';
import { TIME_UNITS } from '../../units/time';
import { readOutSchema } from '../recipe';
import { respirogram } from '../respirogram';

export const FLAWS = ['short', 'low', 'flat', 'disturbed', 'slow'] as const;
export type Flaw = (typeof FLAWS)[number];

const line = z.object({ x: numbers, y: maybeNumbers });
/** A number, or the reason why there is none. The interval may still give a bound. */
const findingSchema = z.object({
  value: maybeNumber,
  interval: intervalSchema,
  withheld: z.string().optional(),
  ...brokenRuleSchema.shape,
});

const cycleSchema = z.object({
  /** The stretch whose slope was taken, or the whole fall if there is none. */
  from: z.number(),
  to: z.number(),
  our: maybeNumber,
  used: z.boolean(),
  interval: intervalSchema,
  /** The fitted line at `from` and at `to`. */
  oxygen: rangeSchema,
  /** What is wrong with it, even if it has been restored. */
  flaw: z.enum(FLAWS).optional(),
  /** Why it is not used. */
  reason: z.string().optional(),
});

const responseSchema = z.object({
  peakOur: findingSchema.optional(),
  endogenousOur: findingSchema,
  oxygenDemand: findingSchema,
  /** The endogenous rate, which may decay slowly, and the time to which its key result refers. */
  baseline: z.object({ time: numbers, our: numbers, quotedAt: z.number(), stated: z.boolean() }).optional(),
  /** The time over which the extra oxygen was summed, and how often the rate rose in it. */
  extra: z.object({ from: z.number(), to: z.number(), rises: z.number() }).optional(),
  /** Where a fast step stands on a slow tail: the oxygen above the tail's line, the most that step and tail can have used, and the line. */
  firstStep: z
    .object({ demand: findingSchema, hasEnded: z.boolean(), mostDemand: z.number(), time: numbers, our: numbers })
    .optional(),
  kinetics: respirogram.resultSchema.optional(),
  whyNoKinetics: z.string().optional(),
});

const affinitySchema = z.object({
  oxygenKs: findingSchema,
  /** The model that the values come from. */
  model: z.string().optional(),
  offset: quantitySchema.optional(),
  /** The share of the maximum rate that is left at each set point, in mg/L. */
  setPoints: z.array(findingSchema.extend({ oxygen: z.number() })).optional(),
  fits: z.array(z.object({ model: z.string(), rmsr: z.number(), aicc: maybeNumber, oxygenKs: z.number() })).optional(),
  library: librarySchema.optional(),
  plots: z
    .object({
      fitted: line,
      residuals: line,
      slopes: line,
      oxygen: numbers,
      curves: z.array(
        z.object({ model: z.string(), rate: numbers, lower: numbers.optional(), upper: numbers.optional() }),
      ),
    })
    .optional(),
});

const vesselSchema = z.object({
  name: z.string(),
  log: z.enum(['cycles', 'decline', 'reaeration']),
  usedValve: z.boolean(),
  observations: z.number(),
  /** Less the blank's, like every rate here. */
  our: findingSchema,
  /** Whether `our` is a fitted maximum, and not a slope. */
  isMaximum: z.boolean(),
  cycles: z.array(cycleSchema),
  /** The time constant of the rounding at the turns, in the file's time unit. */
  turnLag: z.number(),
  leftOut: z.array(
    z.object({ kind: z.enum(['stuck', 'impossible', 'spike', 'gap']), from: z.number(), to: z.number() }),
  ),
  response: responseSchema.optional(),
  affinity: affinitySchema.optional(),
  /** Where the uptake drops midway. Unless the file or the user says that an inhibitor went in, that is only a possibility. */
  inhibitor: z
    .object({
      at: z.number(),
      isStated: z.boolean(),
      before: findingSchema,
      after: findingSchema,
      stopped: findingSchema,
      share: findingSchema,
    })
    .optional(),
  /** Absent from older results, in which `given` holds for every vessel. */
  run: runSchema.optional(),
  plots: z.object({ log: line }).optional(),
});

/** The first vessel's fields stand at the top level, which is all that a single log needs. */
export const oxygenResultSchema = vesselSchema.extend({
  analysis: z.literal('oxygen'),
  timeUnit: z.enum(TIME_UNITS).nullable(),
  units: z.object({ DO: z.string().optional() }),
  warnings: z.array(z.string()),
  ...descriptionSchema.shape,
  otherVessels: z.array(vesselSchema),
  /** For a reaeration, which is reported from this alone. */
  readOut: readOutSchema.optional(),
  blank: z
    .object({ names: z.array(z.string()), our: findingSchema, plots: z.object({ logs: z.array(line) }).optional() })
    .optional(),
  /** The settings that key results and methods depend on. */
  given: z.object({
    sludge: z.number().optional(),
    temperature: z.number().optional(),
    theta: z.number().optional(),
    organisms: z.enum(ORGANISMS).optional(),
    yield: z.number().optional(),
    dilution: z.number().optional(),
    dose: z.number().optional(),
    lowestOxygen: z.number().optional(),
    probeLag: z.number().optional(),
  }),
});

export type OxygenResult = z.infer<typeof oxygenResultSchema>;
export type Vessel = z.infer<typeof vesselSchema>;
export type Cycle = z.infer<typeof cycleSchema>;
export type Finding = z.infer<typeof findingSchema>;
export type Response = z.infer<typeof responseSchema>;
export type Affinity = z.infer<typeof affinitySchema>;
export type Line = z.infer<typeof line>;

export function vesselsOf(result: OxygenResult): Vessel[] {
  return [result, ...result.otherVessels];
}

export function within(value: number, margin: number): Finding {
  return { value, interval: [value - margin, value + margin] };
}

export function unknown({ advice, ...rule }: Breach, interval: Finding['interval'] = [null, null]): Finding {
  return { value: null, interval, withheld: advice, ...rule };
}

export function runOfVessel({ given }: OxygenResult, { run }: Vessel): RateContext['run'] {
  const { sludge, temperature: celsius, theta = DEFAULT_THETA } = given;
  return run ?? { sludge, solids: 'VSS', temperature: celsius === undefined ? undefined : { celsius, theta } };
}
