import { z } from 'zod';
import {
  brokenRuleSchema,
  intervalSchema,
  mapEnds,
  maybeNumber,
  times,
  UNKNOWN,
  type Quantity,
} from '../inference/quantity';
import { withoutFlags } from '../input/input-error';
import { MODEL_PARAMETERS } from '../kinetics/typical-values';
import { present, type Optional } from '../numerics/present';
import { clamp } from '../numerics/vectors';
import { breachIn, breachOf, unless, type Breach } from '../study/rules/breach';
import { figures, NO_VALUE, withUnit } from '../text/numbers';
import { inSentence } from '../text/words';
import type { Shown } from '../units/quoted';
import { ORGANISMS } from '../units/species';
import { SOLIDS } from '../units/unit';
import { tableBy, type Table, type TableColumn } from './document';
import { intervalText, NOT_DETERMINED, plusMinus, valueText, withInterval } from './quantity-text';
import { whyWithheld } from './why-withheld';

/** What each type of quantity can be. A loss is in per cent, and is negative where there is a gain. */
const POSSIBLE = {
  amount: [0, Infinity],
  share: [0, 1],
  loss: [-Infinity, 100],
  difference: [-Infinity, Infinity],
} as const;

/** A number that an analysis stands behind. Headlines, trends and exports quote nothing else. */
export const keyResultSchema = z.object({
  label: z.string(),
  /** Null when the data do not determine it; the interval may still give a bound. */
  value: maybeNumber,
  interval: intervalSchema,
  /** The file's own. */
  unit: z.string(),
  /** An amount, unless stated. */
  type: z.enum(Object.keys(POSSIBLE) as (keyof typeof POSSIBLE)[]).optional(),
  /** How it is quoted, where that is not in the file's unit. */
  shown: z.object({ factor: z.number(), unit: z.string() }).optional(),
  /** For a quick analysis, which has no intervals. */
  standardError: z.number().optional(),
  /** Why the value is null, as a sentence. */
  withheld: z.string().optional(),
  ...brokenRuleSchema.shape,
  /** It rests on the law outside the concentrations that were sampled. */
  extrapolated: z.boolean().optional(),
  /** For a rate from a test whose temperature is known. */
  factorTo20C: z.number().optional(),
  /** For a rate for each gram of sludge: how that was weighed, if known. */
  perGram: z.object({ solids: z.enum(SOLIDS).optional() }).optional(),
  /** The simulator's parameter that it measures, if it is quoted per day, in mg/L or, for a yield, in COD. */
  measures: z.object({ parameter: z.enum(MODEL_PARAMETERS), organisms: z.enum(ORGANISMS) }).optional(),
  /** A published value to compare with, in the unit quoted, and where it is from. */
  typical: z.object({ text: z.string(), source: z.string() }).optional(),
});
export type KeyResult = z.infer<typeof keyResultSchema>;

/** By name, the most important first. A name that does not apply is absent. */
export type KeyResults = Record<string, KeyResult>;

export type Description = Omit<KeyResult, 'value' | 'interval'>;

/** A value beyond what is possible is at that limit if its interval reaches there, and is otherwise withheld. */
function withinPossible(quantity: Quantity, type: KeyResult['type'] = 'amount'): Quantity {
  const [least, most] = POSSIBLE[type];
  const { value, interval, standardError, identifiable } = quantity;
  const margin = 2 * (standardError ?? 0);
  const [lower, upper] = interval ?? [value - margin, value + margin];
  const isBeyond = (upper ?? Infinity) < least || (lower ?? -Infinity) > most;
  if (isBeyond)
    return identifiable
      ? unless(breachOf('impossible-value'), quantity, [null, null])
      : { ...quantity, interval: [null, null] };
  const limited = (own: number): number => clamp(own, least, most);
  return { ...quantity, value: limited(value), interval: interval && mapEnds(interval, limited) };
}

/** `breach` is why the value is missing, if it is and the quantity itself cannot say. */
export function keyResult(given: Quantity, description: Description, breach?: Breach): KeyResult {
  const quantity = withinPossible(given, description.type);
  const isImpossible = given.identifiable && !quantity.identifiable;
  const { value, interval, identifiable, standardError } = quantity;
  const { advice, ...rule } = identifiable ? {} : ((isImpossible ? undefined : breach) ?? breachIn(quantity));
  return {
    ...description,
    ...rule,
    value: identifiable ? value : null,
    interval: interval ?? [null, null],
    standardError: (!interval && standardError) || undefined,
    withheld: identifiable
      ? undefined
      : withoutFlags((isImpossible ? advice : description.withheld) ?? advice ?? '') || undefined,
  };
}

/** Takes a value back, with its interval, because something that it rests on has failed. */
export function withheld(description: Description, breach: Breach): KeyResult {
  return keyResult(UNKNOWN, { ...description, withheld: undefined }, breach);
}

/** Leaves out the names that do not apply. */
export function keyResultsOf(candidates: Record<string, KeyResult | undefined | false>): KeyResults {
  return Object.fromEntries(Object.entries(candidates).flatMap(([name, own]) => (own ? [[name, own]] : [])));
}

export function shownAs({ shown, unit }: KeyResult): Shown {
  return shown ?? { factor: 1, unit };
}

/** In the unit in which it is quoted, and times a further factor if one is given. */
export function quotedQuantity(key: KeyResult, further = 1): Quantity {
  const factor = shownAs(key).factor * further;
  const { value, interval } = times(key, factor);
  const isBare = key.value !== null && interval.every((end) => end === null);
  return {
    value: value ?? NaN,
    standardError: key.standardError === undefined ? null : key.standardError * factor,
    interval: isBare ? undefined : interval,
    identifiable: key.value !== null,
    fixed: key.value !== null && key.interval.every((end) => end === key.value),
  };
}

/** For a sentence: "3.0 mg N/(g VSS·h) (95 % interval 2.9 to 3.1)". */
export function keyResultText(key: KeyResult, further = 1): string {
  return key.value === null ? NOT_DETERMINED : withInterval(quotedQuantity(key, further), shownAs(key).unit);
}

const LEAD_DIGITS = 3;
/** The ratio of an interval's ends beyond which its value would mislead by itself. */
const LOOSE = 1.3;

/** For a lead: the value alone, with the one at 20 °C where that differs. One that is loosely known brings its interval. */
export function briefly(key: KeyResult, showsUnit = true): string {
  const short = (factor: number): string => {
    const earned = valueText({ ...quotedQuantity(key, factor), fixed: false });
    const digits = earned.replace(/^[−0.]+|\.|e.*/g, '').length;
    return digits > LEAD_DIGITS ? figures(quotedQuantity(key, factor).value, LEAD_DIGITS) : earned;
  };
  const { factorTo20C = 1 } = key;
  const [lower, upper] = key.interval;
  const remarks = present([
    lower !== null && upper && upper > LOOSE * lower
      ? `95 % interval ${intervalText(quotedQuantity(key).interval)}`
      : undefined,
    factorTo20C !== 1 && `${short(factorTo20C)} at 20 °C`,
  ]);
  return (
    withUnit(short(1), showsUnit ? shownAs(key).unit : '') + (remarks.length > 0 ? ` (${remarks.join('; ')})` : '')
  );
}

/** "above 2.6 mg N/(g VSS·h)", for a result that has only its interval. */
export function boundText(key: KeyResult): string {
  return intervalText(quotedQuantity(key).interval, shownAs(key).unit);
}

/** An upper end beyond this is where a search stopped. */
const NO_REAL_BOUND = 1e7;

function isExtrapolated({ extrapolated, value }: KeyResult): boolean {
  return extrapolated === true && value !== null;
}

/** `notes` stand below it. */
export function keyResultTable(keyResults: KeyResults, notes: readonly Optional<string>[] = []): Table | undefined {
  const all = withoutRepeats(Object.values(keyResults)).map((key) => ({ ...key, quantity: quotedQuantity(key) }));
  // With nothing determined, the bounds are the result.
  const withheld = all.some(({ value }) => value !== null) ? all.filter(({ value }) => value === null) : [];
  const keys = all.filter((key) => !withheld.includes(key));
  const missing = withheld.map((key) => ({
    text:
      inSentence(key.label) +
      (key.interval.some((end) => end) && (key.interval[1] ?? 0) < NO_REAL_BOUND
        ? ` (${intervalText(key.quantity.interval, shownAs(key).unit)})`
        : ''),
    reason: whyWithheld(key),
  }));
  const at20C = keys.some(({ factorTo20C, value }) => factorTo20C !== undefined && factorTo20C !== 1 && value !== null);
  const hasIntervals = keys.some(({ interval }) => interval.some((end) => end));
  const sources = new Set(keys.flatMap(({ typical }) => typical?.source ?? []));
  const columns: TableColumn<KeyResult & { quantity: Quantity }>[] = [
    ['Result', (key) => (isExtrapolated(key) ? `${key.label} *` : key.label)],
    ['#Value', ({ quantity }) => (quantity.interval ? valueText(quantity) : plusMinus(quantity))],
    hasIntervals && [
      '#95 % interval|interval',
      ({ quantity: { fixed, interval } }) =>
        !fixed && interval?.some((end) => end) ? intervalText(interval) : NO_VALUE,
    ],
    at20C && [
      '#At 20\u00a0°C|theta',
      (key) => (key.factorTo20C && key.value !== null ? valueText(quotedQuantity(key, key.factorTo20C)) : NO_VALUE),
    ],
    ['Unit', (key) => shownAs(key).unit],
    sources.size > 0 && ['#Typical', ({ typical }) => typical?.text ?? NO_VALUE],
  ];
  const note = present([
    keys.some(isExtrapolated) &&
      '* Extrapolated beyond the sampled concentrations: the interval holds only if the law does.',
    sources.size > 0 && `Typical values: ${[...sources].join('; ')}.`,
    ...notes,
  ]).join(' ');
  const extra = { note: note || undefined, reasons: keys.map(whyWithheld), missing };
  return keys.length > 0 ? tableBy('Key results', keys, columns, extra) : undefined;
}

const MOST_REPEATS = 3;

/** What none of many vessels determines, for one reason, takes one row. */
function withoutRepeats(keys: readonly KeyResult[]): KeyResult[] {
  const stemOf = ({ label }: KeyResult): string => label.split(', ')[0];
  return keys.flatMap((key) => {
    const alike = keys.filter((other) => stemOf(other) === stemOf(key));
    const isRepeat =
      alike.length > MOST_REPEATS && alike.every(({ value, rule }) => value === null && rule === key.rule);
    return !isRepeat
      ? key
      : key === alike[0]
        ? { ...key, label: `${stemOf(key)}, all ${alike.length}`, interval: [null, null] }
        : [];
  });
}

/** As the JSON has them. */
export function keyResultsJson(keyResults: KeyResults): Record<string, Partial<KeyResult>> {
  const printed = ({
    value,
    interval,
    unit,
    withheld: reason,
    rule,
    observed,
    limit,
  }: KeyResult): Partial<KeyResult> => ({ value, interval, unit, withheld: reason, rule, observed, limit });
  return Object.fromEntries(Object.entries(keyResults).map(([name, key]) => [name, printed(key)]));
}

/** "at 3.0 mg N/(g VSS·h)", or "at no clear rate (below 0.2 mg N/(g VSS·h))". */
export function atRateText(key: KeyResult, showsUnit = true): string {
  if (key.value === null) return `at no clear rate (${boundText(key)})`;
  return `at ${key.interval[0] && key.interval[1] === null ? 'a rate of at least ' : ''}${briefly(key, showsUnit)}`;
}
