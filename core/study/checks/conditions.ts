import { median } from 'd3-array';
import type { Experiment, Watched } from '../../data/experiment';
import type { Timed } from '../../fitting/denoise';
import { present } from '../../numerics/present';
import { largest, lowestBy, mean, smallest } from '../../numerics/vectors';
import { decimals, figures, withUnit } from '../../text/numbers';
import { stretchText, type Stretch } from '../course/doses';
import type { Plan } from '../course/protocol';
import type { Check, CourseSettings } from '../course/result';
import { inBlocks, sampleMeans } from '../course/samples';
import { limitOf, RULES, type RuleId } from '../rules/breach';
import { FEWEST_TIMES } from '../slope';

/** What one watched column says of a run. */
export interface Verdict {
  check: Check;
  /** The part of the run that is sound, where the rest is not. */
  sound?: Stretch;
  /** The last time at which the limit was passed. */
  until?: number;
  /** What the rate holds for, where no part is sound. */
  condition?: string;
}

/** In mg/L. */
export const OXYGEN_LIMITS = { nitrifying: 2, aerated: 1, anoxic: 0.5 };
/** Against the limit: below the first nitrifiers are held back, and above the second denitrifiers are. */
const NEAR_LIMIT = { nitrifying: 1.5, anoxic: 0.6 };
export const PH = { lowest: 6.8, drift: 0.5, usual: [6, 9] };
const TEMPERATURE_DRIFT = 2;

/** A column's readings during a stretch. One that was read only outside it speaks through those that it has. */
export function watchedDuring({ watched }: Experiment, what: Watched, { from, to }: Stretch): Timed | undefined {
  const own = watched?.[what];
  if (!own?.time.length) return undefined;
  const isInside = (_: number, i: number): boolean => own.time[i] >= from && own.time[i] <= to;
  const axis = own.time.filter(isInside);
  return inBlocks(
    sampleMeans(
      axis.length > 0 ? { axis, values: own.values.filter(isInside) } : { axis: own.time, values: own.values },
    ),
  );
}

interface Limit {
  id: string;
  rule: RuleId;
  limit: number;
  isBeyond(value: number): boolean;
  /** "0.7 mg/L of oxygen", and "The oxygen was below 2 mg/L". */
  level(value: number): string;
  fault: string;
}

/** Undefined unless the limit is passed for longer than one reading. `times` are those of the samples. */
function beyondLimit(
  { axis, values }: Timed,
  limit: Limit,
  times: Float64Array,
  { timeUnit }: Experiment,
): Verdict | undefined {
  const { id, rule, isBeyond, level, fault } = limit;
  const isBad = Array.from(
    values,
    (value, i) => isBeyond(value) && (values.length < 4 || [values[i - 1], values[i + 1]].some(isBeyond)),
  );
  if (!isBad.includes(true)) return undefined;
  const spells = [...axis.keys()]
    .filter((i) => !isBad[i] && (i === 0 || isBad[i - 1]))
    .map((start) => {
      const next = isBad.indexOf(true, start);
      const [from, to] = [start === 0 ? -Infinity : axis[start], next < 0 ? Infinity : axis[next - 1]];
      return { from, to, inside: times.filter((time) => time >= from && time <= to) };
    })
    .filter(({ inside }) => inside.length >= FEWEST_TIMES);
  const bad = values.filter((_, i) => isBad[i]);
  const check = { id, rule, status: 'fail', observed: median(bad), limit: limit.limit } as const;
  const { advice } = RULES[rule];
  if (spells.length === 0) {
    const condition = `at ${level(median(values) ?? NaN)}`;
    return {
      condition,
      check: { ...check, text: `${fault}, so the rate is that ${condition}, and is no maximum. ${advice}` },
    };
  }
  const { from, to, inside } = lowestBy(spells, (own) => -own.inside.length);
  const [first, last] = [isBad.indexOf(true), isBad.lastIndexOf(true)];
  const when =
    first === last
      ? `at ${stretchText({ from: axis[first], to: axis[last] }, timeUnit).replace(/^.* to /, '')}`
      : `from ${stretchText({ from: axis[first], to: axis[last] }, timeUnit)}`;
  const used = stretchText({ from: inside[0], to: inside[inside.length - 1] }, timeUnit);
  return {
    sound: { from, to },
    until: axis[last],
    check: {
      ...check,
      text: `${fault} ${when}, so the rate is taken from ${used}, and no maximum is given. ${advice}`,
    },
  };
}

const oxygenLevel = (value: number): string => `${decimals(value, 1)} mg/L of oxygen`;

function checkOxygen(
  oxygen: Timed,
  { needs, process = 'denitrification' }: Plan,
  times: Float64Array,
  run: Experiment,
  stated?: number,
): Verdict | undefined {
  const { values } = oxygen;
  const [id, middle] = ['oxygen', median(values) ?? NaN];
  if (needs === 'anoxic') {
    const limit = stated ?? OXYGEN_LIMITS.anoxic;
    const rule = {
      id,
      rule: 'oxygen-present',
      limit,
      level: oxygenLevel,
      fault: `The oxygen was above ${limit} mg/L`,
    } as const;
    const [observed, near] = [largest(values), NEAR_LIMIT.anoxic * limit];
    const hasTraces = middle > near || observed > limit;
    const text = hasTraces
      ? `The oxygen reached ${figures(observed, 2)} mg/L, which slows ${process}.`
      : `The oxygen stayed at or below ${figures(observed, 2)} mg/L.`;
    return (
      beyondLimit(oxygen, { ...rule, isBeyond: (value) => value > limit }, times, run) ?? {
        check: { id, status: hasTraces ? 'warn' : 'pass', observed, limit, text },
      }
    );
  }
  // A test of an unnamed process that never has oxygen was meant to have none.
  if (!needs && largest(values) <= OXYGEN_LIMITS.anoxic) return undefined;
  const limit = stated ?? OXYGEN_LIMITS[needs ?? 'aerated'];
  const rule = {
    id,
    rule: 'low-oxygen',
    limit,
    level: oxygenLevel,
    fault: `The oxygen was below ${limit} mg/L`,
  } as const;
  const failed = beyondLimit(oxygen, { ...rule, isBeyond: (value) => value < limit }, times, run);
  if (failed) return failed;
  const [observed, ample] = [smallest(values), needs ? NEAR_LIMIT.nitrifying * limit : limit];
  if (middle < ample) {
    const condition = `at ${oxygenLevel(middle)}`;
    const text = `The oxygen was below ${figures(ample)} mg/L for most of the test, which holds nitrifiers back, so the rate is that ${condition}, and is no maximum. ${RULES['limiting-oxygen'].advice}`;
    return { condition, check: { id, status: 'warn', rule: 'limiting-oxygen', observed: middle, limit: ample, text } };
  }
  // The first reading is often taken before the air has caught up, and no time has passed at it.
  const dips = smallest(values.subarray(values.length > 3 ? 1 : 0)) < ample;
  const text = dips
    ? `The oxygen dipped to ${decimals(observed, 1)} mg/L, so the rate may be a little low.`
    : `The oxygen was about ${decimals(middle, 1)} mg/L.`;
  return { check: { id, status: dips ? 'warn' : 'pass', observed: dips ? observed : middle, limit: ample, text } };
}

function checkPh(ph: Timed, { needs }: Plan, times: Float64Array, run: Experiment, limit = PH.lowest): Verdict {
  const [id, low, high] = ['ph', smallest(ph.values), largest(ph.values)];
  const level = (value: number): string => `pH ${decimals(value, 1)}`;
  const rule = { id, rule: 'low-ph', limit, level, fault: `The pH was below ${limit}` } as const;
  const failed = needs === 'nitrifying' && beyondLimit(ph, { ...rule, isBeyond: (value) => value < limit }, times, run);
  if (failed) return failed;
  const range = low === high ? `was ${decimals(low, 1)}` : `lay between ${decimals(low, 1)} and ${decimals(high, 1)}`;
  const least = needs === 'nitrifying' ? limit : PH.usual[0];
  if (low < least || high > PH.usual[1]) {
    const [observed, bound] = low < least ? [low, least] : [high, PH.usual[1]];
    return {
      check: {
        id,
        status: 'warn',
        observed,
        limit: bound,
        text: `The pH reached ${decimals(observed, 1)}, which slows most sludges.`,
      },
    };
  }
  const drifts = high - low > PH.drift + 1e-9;
  const text = drifts
    ? `The pH drifted, and ${range}; the rate may have changed with it. A buffer would hold it.`
    : `The pH ${range}.`;
  return { check: { id, status: drifts ? 'warn' : 'pass', observed: high - low, limit: PH.drift, text } };
}

/** The checks of oxygen and pH during a stretch of a run, whose samples were drawn at `times`. */
export function checkLiquor(
  run: Experiment,
  plan: Plan,
  times: Float64Array,
  { oxygenLimit, phLimit }: CourseSettings,
): Verdict[] {
  const stretch = { from: times[0], to: times[times.length - 1] };
  const [oxygen, ph] = (['oxygen', 'pH'] as const).map((what) => watchedDuring(run, what, stretch));
  const withLevel = (verdict: Verdict | undefined, { values }: Timed, unit?: string): Verdict | undefined => {
    const ends = new Set([smallest(values), largest(values)].map((end) => decimals(end, 1)));
    return verdict && { ...verdict, check: { ...verdict.check, level: withUnit([...ends].join(' to '), unit) } };
  };
  return present([
    oxygen && withLevel(checkOxygen(oxygen, plan, times, run, oxygenLimit), oxygen, 'mg/L'),
    ph && withLevel(checkPh(ph, plan, times, run, phLimit), ph),
  ]);
}

/** The mean is that over the stretch whose slope is the activity. `stated` is what the user or the file's heading gives. */
export function checkTemperature(
  run: Experiment,
  whole: Stretch,
  leading: Stretch,
  stated?: number,
): { check: Check; celsius: number } | undefined {
  const [all, own] = [whole, leading].map((stretch) => watchedDuring(run, 'temperature', stretch)?.values);
  if (!all || !own) return undefined;
  const [celsius, low, high] = [+mean(own).toFixed(1), smallest(all), largest(all)];
  const common = { id: 'temperature', observed: high - low, limit: TEMPERATURE_DRIFT };
  const [drifts, differs] = [
    high - low > TEMPERATURE_DRIFT + 1e-9,
    Math.abs((stated ?? celsius) - celsius) > TEMPERATURE_DRIFT / 2,
  ];
  const withholds = high - low > limitOf('drifting-temperature');
  const sentences = [
    drifts
      ? `The temperature drifted between ${decimals(low, 1)} and ${decimals(high, 1)} °C, so the rate belongs to the mean of ${celsius} °C${withholds ? ', and no maximum is given' : ''}.`
      : `The temperature was ${celsius} °C.`,
    differs && `The ${stated} °C that was stated is used for the rate at 20 °C; change it if the column is right.`,
  ];
  const check: Check = { ...common, status: drifts || differs ? 'warn' : 'pass', text: present(sentences).join(' ') };
  return {
    celsius,
    check: withholds ? { ...check, rule: 'drifting-temperature', limit: limitOf('drifting-temperature') } : check,
  };
}
