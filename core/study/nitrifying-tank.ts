import { z } from 'zod';
import { bounded, maybeNumbers, quantitySchema, WIDEST_RATIO, type Quantity } from '../inference/quantity';
import { celsiusSchema, positive, thetaSchema } from '../input/setting-checks';
import type { Assumption } from '../kinetics/typical-values';
import { evenGrid, finiteOrNull, largest, lowestBy, smallest } from '../numerics/vectors';
import type { Organisms } from '../units/species';

/** What a design asks of its user. The last three overrule what would be measured or assumed. */
export const tankSettingsSchema = z.strictObject({
  designTemperature: celsiusSchema.optional(),
  targetAmmonium: positive.max(1000).optional(),
  designOxygen: positive.max(30).optional(),
  safetyFactor: z.number().min(1).max(10).optional(),
  ammoniumKs: positive.optional(),
  oxygenKs: z.number().min(0).max(10).optional(),
  decayTheta: thetaSchema.optional(),
});

export const DEFAULT_TANK = { oxygen: 2, safetyFactor: 1.5 };

/** A value that a design rests on, and how far off it may be. */
export interface Input extends Assumption {
  source: 'measured' | 'stated' | 'assumed';
  /** The test that measured it. */
  test?: string;
}

export function statedOr(stated: number | undefined, otherwise: Input | Assumption): Input {
  if (stated === undefined) return { source: 'assumed', ...otherwise };
  return { value: stated, range: [stated, stated], source: 'stated' };
}

export function measuredInput({ value, interval, standardError }: Quantity, test?: string): Input {
  const reach = 1.96 * (standardError ?? 0);
  const [lower, upper] = interval ?? [value - reach, value + reach];
  return { value, range: [lower ?? 0, upper ?? Infinity], source: 'measured', test };
}

/** No test gives muMax without a decay rate, so a growth rate is kept as it was measured: per day, as if nothing decayed. */
export const growthBasisSchema = z.object({
  celsius: z.number(),
  /** It is muMax less decay, as in a growth test. */
  isNet: z.boolean().optional(),
  /** It is an activity over the nitrifiers that this plant grew, of which decay has left only a part. */
  plant: z.object({ sludgeAge: z.number(), celsius: z.number() }).optional(),
});
export type GrowthBasis = z.infer<typeof growthBasisSchema>;

export interface MeasuredGrowth {
  organisms: Organisms;
  rate: Quantity;
  /** Its temperature is missing where the test's is not known. */
  basis: Partial<GrowthBasis>;
}

/** At the temperature of the test. */
export function muMaxFrom(
  rate: number,
  { celsius, isNet, plant }: GrowthBasis,
  decayAt: (celsius: number) => number,
): number {
  return isNet ? rate + decayAt(celsius) : rate * (1 + (plant ? plant.sludgeAge * decayAt(plant.celsius) : 0));
}

export const INPUT_NAMES = ['growth', 'decay', 'theta', 'decayTheta', 'ks', 'oxygenKs'] as const;
export type InputName = (typeof INPUT_NAMES)[number];

/** One group of nitrifiers, per day and in mg/L. */
export interface Nitrifiers {
  inputs: Record<InputName, Input>;
  basis: GrowthBasis;
  /** The temperature of the decay rate. */
  decayCelsius: number;
}

export interface Tank {
  celsius: number;
  oxygen: number;
}

type Values = Record<InputName, number>;

/** In the tank: the growth rate with ample substrate, and the decay rate. */
function ratesIn({ basis, decayCelsius }: Nitrifiers, tank: Tank, own: Values): { growth: number; decay: number } {
  const decayAt = (celsius: number): number => own.decay * own.decayTheta ** (celsius - decayCelsius);
  const muMax = muMaxFrom(own.growth, basis, decayAt) * own.theta ** (tank.celsius - basis.celsius);
  return { growth: (muMax * tank.oxygen) / (own.oxygenKs + tank.oxygen), decay: decayAt(tank.celsius) };
}

/**
 * One over a function of the inputs, with the range that theirs allow. They will not all be at their worst together, so
 * each goes a share of the way to its end, and the shares add to one in squares (Hasofer and Lind, 1974). That is done
 * before dividing, where washout is a plain zero and no pole.
 */
function reciprocalOf({ inputs }: Nitrifiers, of: (values: Values) => number): Quantity & { doubt?: InputName } {
  const values = Object.fromEntries(INPUT_NAMES.map((name) => [name, inputs[name].value])) as Values;
  const centre = of(values);
  const [worst, best] = [1, -1].map((sign) => {
    const moves = INPUT_NAMES.map((name) => {
      const lossAt = (end: number): number => sign * (centre - of({ ...values, [name]: end }));
      const end = lowestBy(
        [values[name], ...inputs[name].range.map((own) => Math.min(own, 1e9))],
        (own) => -lossAt(own),
      );
      return { name, end, loss: lossAt(end) };
    });
    const reach = Math.hypot(...moves.map(({ loss }) => loss)) || 1;
    const moved = moves.map(({ name, end, loss }) => [name, values[name] + (loss / reach) * (end - values[name])]);
    const gravest = lowestBy(moves, ({ loss }) => -loss);
    const loss = Math.max(gravest.loss, sign * (centre - of(Object.fromEntries(moved) as Values)));
    return { level: centre - sign * loss, doubt: loss > 0 ? gravest.name : undefined };
  });
  const inverse = (level: number): number | null =>
    level > Math.max(centre, 0) / WIDEST_RATIO ? finiteOrNull(1 / level) : null;
  return { ...bounded(1 / centre, [inverse(best.level), inverse(worst.level)], centre > 0), doubt: worst.doubt };
}

/** The aerobic sludge age at which a mixed tank holds the substrate at a level. Without a level, that of washout. */
export function sludgeAgeFor(group: Nitrifiers, tank: Tank, level = Infinity): ReturnType<typeof reciprocalOf> {
  return reciprocalOf(group, (own) => {
    const { growth, decay } = ratesIn(group, tank, own);
    return growth / (1 + own.ks / level) - decay;
  });
}

export function effluentOf(group: Nitrifiers, tank: Tank, sludgeAge: number): Quantity {
  const { doubt, ...level } = reciprocalOf(group, (own) => {
    const { growth, decay } = ratesIn(group, tank, own);
    // A Ks of nought would leave no other input any say.
    return (growth / (1 / sludgeAge + decay) - 1) / Math.max(own.ks, group.inputs.ks.value / 10);
  });
  return level;
}

/** Null where the group washes out. */
export const effluentCurveSchema = z.object({ value: maybeNumbers, lower: maybeNumbers, upper: maybeNumbers });
export type EffluentCurve = z.infer<typeof effluentCurveSchema>;

export function effluentCurve(group: Nitrifiers, tank: Tank, ages: readonly number[]): EffluentCurve {
  const levels = ages.map((age) => effluentOf(group, tank, age));
  return {
    value: levels.map(({ value, identifiable }) => (identifiable ? value : null)),
    lower: levels.map(({ interval }) => interval?.[0] ?? null),
    upper: levels.map(({ interval }) => interval?.[1] ?? null),
  };
}

const CURVE_POINTS = 80;

/** Sludge ages over which to draw the effluent, so that these show. */
export function agesAround(marks: readonly number[]): number[] {
  const shown = marks.length > 0 ? marks : [10];
  const longest = Math.max(1.5 * largest(shown), 5 * smallest(shown));
  return evenGrid(Math.log(0.5 * smallest(shown)), Math.log(longest), CURVE_POINTS).map(Math.exp);
}

/** The answer to "what sludge age do we need?". */
export const requirementSchema = z.object({
  target: z.number(),
  safetyFactor: z.number(),
  age: quantitySchema,
  /** The input that leaves the most doubt, and where it came from. */
  doubt: z.object({ name: z.enum(INPUT_NAMES), isMeasured: z.boolean() }).optional(),
});
export type Requirement = z.infer<typeof requirementSchema>;

export function requirementOf(
  group: Nitrifiers,
  tank: Tank,
  { targetAmmonium: target, safetyFactor = DEFAULT_TANK.safetyFactor }: z.infer<typeof tankSettingsSchema>,
): Requirement | undefined {
  if (target === undefined) return undefined;
  const { doubt: name, ...age } = sludgeAgeFor(group, tank, target);
  return { target, safetyFactor, age, doubt: name && { name, isMeasured: group.inputs[name].source === 'measured' } };
}
