import type { Experiment, Variable } from '../../data/experiment';
import type { Timed } from '../../fitting/denoise';
import { seriesOf } from '../../fitting/readings';
import { DEFAULT_THETA } from '../../kinetics/typical-values';
import { present } from '../../numerics/present';
import { clamp, interpolate, largest, lowestBy, mean, smallest, total } from '../../numerics/vectors';
import { speciesOf } from '../../units/species';
import { milligramsIn, unitOf } from '../../units/unit';
import { checkByHand, differ } from '../checks/by-hand';
import { checkLiquor, watchedDuring, type Verdict } from '../checks/conditions';
import { checkSteady } from '../checks/steady';
import { ACTIVE_SHARE, FEWEST_TIMES } from '../slope';
import type { Stretch } from './doses';
import { endOfFirstSlope } from './first-slope';
import { NEARLY_STRAIGHT, phasesOf, type Phases } from './phases';
import type { Plan, Protocol } from './protocol';
import type { CourseSettings } from './result';
import { inBlocks, MOST_SAMPLES, sampleMeans, withErrors } from './samples';
import { usualErrorOf } from './set-aside';
import { during, readingsAlong, slopeOver, type MeasuredSlope, type Tracer } from './tracer';

/** How one run is divided. Its stretches are open at the run's own ends. */
export interface Division extends Phases {
  /** While there is substrate, and the part of that in which the test was sound. */
  active: Stretch;
  sound: Stretch;
  phases: Stretch[];
  leading: Stretch;
  isChosen: boolean;
  /** The parts that a check has cut off, and the one in which the next substrate is used. */
  others: Stretch[];
  verdicts: Verdict[];
  /** The first rate was over by the second sample, as far as the samples show. */
  wasTooFast: boolean;
}

const ALWAYS: Stretch = { from: -Infinity, to: Infinity };
/** Below this share of the dose, a substrate is as good as gone whatever its half-saturation. */
const GONE = 0.04;
/** The main phase does this share of the work, and the first has this share of the time and of the highest pace. */
const ENOUGH = { work: 1 / 3, time: 0.15, pace: 0.1 };

/** The samples of a substrate, with how many there are before it runs low. */
function supplyOf(
  run: Experiment,
  variable: Variable,
  stated?: number,
): { axis: Float64Array; count: number; endsLow: boolean } {
  const series = seriesOf({ ...run, origin: 0 }, 0, variable);
  const { axis, values } = sampleMeans({
    ...series,
    values: series.values.map((value, i) => (series.limits?.[i] ? 0 : value)),
  });
  const [dose, identity] = [largest(values), run.identities?.[variable]];
  const limiting =
    (speciesOf(identity?.species).largestKs ?? NaN) / (milligramsIn(unitOf(run.units[variable], identity)) ?? NaN);
  const low = stated ?? (clamp(limiting, GONE * dose, ACTIVE_SHARE * dose) || ACTIVE_SHARE * dose);
  const count = values.findLastIndex((level) => level >= low) + 1;
  const pace = (i: number): number => (values[i - 1] - values[i]) / (axis[i] - axis[i - 1]);
  // A step into the low readings that is by far the fastest yet was not held back by them.
  const isUnchecked =
    axis.length <= MOST_SAMPLES &&
    count > 2 &&
    NEARLY_STRAIGHT * pace(count) > Math.max(pace(count - 1), pace(count - 2));
  return { axis, count: count + Number(isUnchecked), endsLow: isUnchecked };
}

/** The time that would have done as much at the mean temperature, so that warming is not taken for a phase. */
function thermalClock(run: Experiment, axis: Float64Array): Timed | undefined {
  const warmth = watchedDuring(run, 'temperature', { from: axis[0], to: axis[axis.length - 1] });
  if (!warmth) return undefined;
  const [usual, values] = [mean(warmth.values), axis.slice()];
  for (let i = 1; i < axis.length; i++) {
    const celsius = interpolate(warmth.axis, warmth.values, (axis[i - 1] + axis[i]) / 2);
    values[i] = values[i - 1] + (axis[i] - axis[i - 1]) * DEFAULT_THETA ** clamp(celsius - usual, -20, 20);
  }
  return { axis, values };
}

function phasesIn(run: Experiment, { tracers }: Plan, protocol: Protocol, stretch: Stretch): Phases {
  const [lead, ...others] = tracers.map((tracer) => {
    const series = during(readingsAlong(run, tracer), stretch);
    return withErrors(inBlocks(sampleMeans(series)), usualErrorOf(series));
  });
  const series = [lead, ...others.filter(({ axis }) => axis.length > FEWEST_TIMES)];
  const clock = protocol.breaks ? undefined : thermalClock(run, lead.axis);
  if (!clock) return phasesOf(series, protocol);
  const found = phasesOf(
    series.map((own) => ({ ...own, axis: own.axis.map((time) => interpolate(clock.axis, clock.values, time)) })),
    protocol,
  );
  return { ...found, corners: found.corners.map((time) => interpolate(clock.values, clock.axis, time)) };
}

function leadingPhase(slopes: readonly (MeasuredSlope | undefined)[], sign: number, rule: Protocol['leading']): number {
  const phases = slopes.flatMap((own, i) => (own ? [{ i, pace: sign * own.rate, lasts: own.to - own.from }] : []));
  if (phases.length === 0) return 0;
  const [work, time] = [
    total(phases.map(({ pace, lasts }) => Math.max(pace, 0) * lasts)),
    total(phases.map(({ lasts }) => lasts)),
  ];
  const fastest = largest(phases.map(({ pace }) => pace));
  const first =
    rule === 'first'
      ? phases.find(({ pace, lasts }) => pace > ENOUGH.pace * fastest && lasts >= ENOUGH.time * time)
      : undefined;
  const main = phases.filter(({ pace, lasts }) => rule === 'fastest' || pace * lasts >= ENOUGH.work * work);
  return (first ?? lowestBy(main.length > 0 ? main : phases, ({ pace }) => -pace)).i;
}

/** The stretch that the user has chosen for the activity, if it has two samples of this run. */
function chosenStretch(run: Experiment, lead: Tracer, { activityWindow }: CourseSettings): Stretch | undefined {
  const stretch = activityWindow && { from: smallest(activityWindow), to: largest(activityWindow) };
  return stretch && slopeOver(run, lead, stretch) && stretch;
}

/** Cuts off where the substrate has run low or a check has failed, and finds the phases of the rest. */
export function divideRun(
  run: Experiment,
  plan: Plan,
  protocol: Protocol,
  settings: CourseSettings & { wholeRecord?: boolean },
): Division {
  const [lead] = plan.tracers;
  const supply = plan.substrate && supplyOf(run, plan.substrate, plan.low);
  const runsLow = supply && supply.count < supply.axis.length;
  const active = runsLow ? { ...ALWAYS, to: supply.axis[Math.max(supply.count - 1, 1)] } : ALWAYS;
  const samples = sampleMeans(during(readingsAlong(run, lead), active));
  const times = samples.axis;

  const ofLiquor = times.length > 0 ? checkLiquor(run, plan, times, settings) : [];
  // A failed check already names the cause of whatever the readings did.
  const isExplained = settings.wholeRecord || ofLiquor.some(({ check }) => check.status === 'fail');
  const disturbed = !isExplained && checkSteady(inBlocks(samples), lead, run.timeUnit);
  const verdicts = present([...ofLiquor, disturbed]);
  const sound = verdicts.reduce((own, verdict) => {
    const [from, to] = [
      Math.max(own.from, verdict.sound?.from ?? -Infinity),
      Math.min(own.to, verdict.sound?.to ?? Infinity),
    ];
    return times.filter((time) => time >= from && time <= to).length >= FEWEST_TIMES ? { from, to } : own;
  }, active);

  const found = phasesIn(run, plan, { ...protocol, breaks: settings.breaks }, sound);
  const chosen = chosenStretch(run, lead, settings);
  const corners = found.corners.filter((time) => time > sound.from && time < sound.to);
  const edges = chosen
    ? [
        ...[sound.from, ...corners].filter((time) => time < chosen.from),
        chosen.from,
        chosen.to,
        ...[...corners, sound.to].filter((time) => time > chosen.to),
      ]
    : [sound.from, ...corners, sound.to];
  const phases = edges.slice(1).map((to, i) => ({ from: edges[i], to }));
  const rule =
    found.form === 'broken' ? protocol.leading : found.form === 'curve' || found.form === 'smooth' ? 'fastest' : 'main';
  const slopes = chosen ? [] : phases.map((own) => slopeOver(run, lead, own));
  const ahead = chosen ? edges.indexOf(chosen.from) : leadingPhase(slopes, lead.sign, rule);
  // A break that was set by hand may part two stretches of one rate, and the later must not lead by luck.
  const [earlier, later] = [slopes[ahead - 1], slopes[ahead]];
  const place = ahead - Number(Boolean(settings.breaks && earlier && later && !differ(earlier, later)));
  const wantsFirstSlope = protocol.leading === 'first' && protocol.takesSteepest && !chosen && !settings.breaks;
  const firstSamples = wantsFirstSlope ? sampleMeans(during(readingsAlong(run, lead), phases[place])) : undefined;
  const end = firstSamples && endOfFirstSlope(firstSamples);
  if (end !== undefined) phases.splice(place, 1, { ...phases[place], to: end }, { ...phases[place], from: end });
  const leading = phases[place];
  const byHand =
    (chosen ?? settings.breaks) &&
    checkByHand(
      leading,
      phasesIn(run, plan, protocol, sound).corners,
      (own) => slopeOver(run, lead, own),
      run.timeUnit,
    );

  const next = runsLow && plan.next && run.values[plan.next] ? supplyOf(run, plan.next) : undefined;
  const faultEnds = largest(verdicts.map(({ until = -Infinity }) => until));
  const recovery = times.slice(0, -2).find((time) => faultEnds > sound.to && time >= faultEnds);
  const others = present([
    sound.from > active.from && { from: active.from, to: times.findLast((time) => time < sound.from) ?? -Infinity },
    sound.to < active.to && { from: sound.to, to: recovery ?? active.to },
    recovery !== undefined && { from: recovery, to: active.to },
    runsLow &&
      next &&
      next.count > 0 && { from: supply.axis[supply.count - Number(supply.endsLow)], to: next.axis[next.count - 1] },
  ]);
  return {
    ...found,
    isChosen: chosen !== undefined,
    active,
    sound,
    phases,
    leading,
    others: disturbed ? [] : others,
    verdicts: present([...verdicts, byHand]),
    wasTooFast: Boolean(
      (runsLow && supply.count < 2) || firstSamples?.axis.filter((time) => time <= leading.to).length === 2,
    ),
  };
}
