import { median } from 'd3-array';
import { InputError } from '../../../input/input-error';
import { evenGrid, largest, lowestBy, smallest } from '../../../numerics/vectors';
import { breachOf, check, checkInterval, type Breach } from '../../../study/rules/breach';
import { SECONDS } from '../../../units/time';
import { inFileTime, type Context } from '../context';
import { unknown, within, type Finding, type Response } from '../result';
import { extraOxygen, type Onset } from './extra-oxygen';
import { firstStepOf } from './first-step';
import { CLEARLY, restingLevel, withCycleScatter, type RestingLevel } from './resting-level';
import { middleOf, type Slope } from './slopes';
import { structureOf } from './structure';

/** The share by which the endogenous rate may drift in an hour; decay at 0.24 a day is half of this. */
const HOURLY_DRIFT = 0.02;
/** The same over a whole log whose time unit is unknown. */
const DRIFT_OVER_LOG = 0.06;
/** A rate this far above the resting level is a response to something. */
const RAISED = 1.15;
/** A cycle before the peak with less than this share of its rate came before the dose. */
const BEFORE_DOSE = 0.6;
/** The rest at the end must last this share of the response to count as one. */
const SHORTEST_REST = 0.15;

/** What the rates of the cycles that are used say about the sludge at rest and about a dose. */
export function responseOf(context: Context, used: readonly Slope[], lag: number): Response {
  const cycles = withCycleScatter(used);
  const whole = wholeResponse(context, cycles, lag);
  // The tail after a known dose is that dose's own store, and counts towards its yield.
  if (context.settings.dose !== undefined || (whole.extra?.rises ?? 1) > 1) return whole;
  const { dosedAt } = context.settings;
  const peak = lowestBy(cycles, ({ rate }) => -rate);
  const first =
    dosedAt === undefined
      ? cycles.findLastIndex((own) => own.from < peak.from && own.rate < BEFORE_DOSE * peak.rate) + 1
      : cycles.findIndex((own) => middleOf(own) > dosedAt);
  const firstStep = firstStepOf(cycles.slice(first), onsetOf(context, cycles, first), lag);
  if (!firstStep || firstStep.hasEnded || whole.baseline?.stated) return { ...whole, firstStep };
  // The last cycles of a slow tail can pass for rest.
  const unfinished = unknown(breachOf('not-at-rest'));
  return { peakOur: whole.peakOur, endogenousOur: unfinished, oxygenDemand: unfinished, firstStep };
}

function wholeResponse(context: Context, cycles: readonly Slope[], lag: number): Response {
  const { log, settings } = context;
  const peakOur = highestRate(cycles);
  const neither = (reason: Breach): Response => ({ endogenousOur: unknown(reason), oxygenDemand: unknown(reason) });
  if (cycles.length < 2)
    return neither(
      breachOf('too-few-readings', 'One cycle cannot show how the uptake rate changes. Log more of them.'),
    );
  const [start, end] = [log.time[0], log.time[log.time.length - 1]];
  const hour = inFileTime(context, SECONDS.h);
  const stated = settings.endogenous === undefined ? undefined : settings.endogenous / (hour ?? 1);
  const resting: RestingLevel | undefined =
    stated === undefined
      ? restingLevel(cycles, hour ? HOURLY_DRIFT / hour : DRIFT_OVER_LOG / (end - start))
      : { first: cycles.length - 1, centre: start, at: () => stated, marginAt: () => 0 };
  const rates = cycles.map(({ rate }) => rate);
  if (!resting)
    return largest(rates) < RAISED * smallest(rates)
      ? neither(breachOf('no-dose'))
      : { peakOur, ...neither(breachOf('not-at-rest')) };

  const isRaised = (cycle: Slope, factor = RAISED): boolean =>
    cycle.rate - CLEARLY * cycle.margin > factor * resting.at(middleOf(cycle));
  const level = within(resting.at(resting.centre), resting.marginAt(resting.centre));
  const time = evenGrid(start, end, 9);
  const baseline = { time, our: time.map(resting.at), quotedAt: resting.centre, stated: stated !== undefined };
  const { dosedAt = -Infinity } = settings;
  if (dosedAt >= cycles[cycles.length - 1].from)
    throw new InputError(`${log.name}: no cycle follows the dose at ${dosedAt}. Check that time (--dosed-at).`);
  let first = cycles.findIndex((cycle) => middleOf(cycle) > dosedAt && isRaised(cycle));
  if (first < 0) {
    const none = neither(breachOf('no-dose'));
    return stated === undefined ? none : { ...none, endogenousOur: level, baseline };
  }
  if (settings.dosedAt !== undefined) first = cycles.findIndex((cycle) => middleOf(cycle) > dosedAt);
  else while (first > 0 && isRaised(cycles[first - 1], 1.02)) first--;

  const onset = onsetOf(context, cycles, first);
  const raised = cycles.slice(first, Math.max(resting.first, first) + 1);
  const to = raised[raised.length - 1].to;
  const { area, margin } = extraOxygen(raised, resting, onset, lag);
  const breach =
    stated === undefined
      ? checkRest(cycles, resting, onset)
      : isRaised(cycles[cycles.length - 1])
        ? breachOf(
            'not-at-rest',
            'The uptake rate is still above the endogenous rate when the log ends. Log for longer.',
          )
        : undefined;
  if (breach) {
    const atLeast = unknown(breach, [area > margin ? area - margin : null, null]);
    return stated === undefined
      ? { peakOur, ...neither(breach) }
      : { peakOur, endogenousOur: level, oxygenDemand: atLeast, baseline };
  }
  const demand = within(area, margin);
  const loose = checkInterval(
    demand.interval,
    'Too few cycles fall within the response. Use shorter cycles or a larger dose.',
  );
  const extra = { from: (onset.earliest + onset.latest) / 2, to, rises: risesIn(raised, resting) };
  return {
    peakOur,
    endogenousOur: level,
    oxygenDemand: loose ? unknown(loose, [null, area + margin]) : demand,
    baseline,
    extra,
    ...structureOf(context, cycles.slice(first), extra, stated),
  };
}

/** The highest of many noisy rates is too high, so its lower end is set further out. */
function highestRate(cycles: readonly Slope[]): Finding | undefined {
  if (cycles.length < 2) return undefined;
  const surest = lowestBy(cycles, ({ rate, margin }) => margin - rate);
  const lower = largest(cycles.map(({ rate, margin }) => rate - 1.7 * margin));
  const upper = largest(cycles.flatMap(({ rate, margin }) => (margin < 3 * surest.margin ? [rate + margin] : [])));
  return { value: surest.rate, interval: [lower, upper] };
}

function onsetOf({ log, settings: { dosedAt } }: Context, cycles: readonly Slope[], first: number): Onset {
  if (dosedAt !== undefined) return { earliest: dosedAt, latest: dosedAt };
  if (first === 0) return { earliest: log.time[0], latest: log.time[0] };
  const [before, after] = [cycles[first - 1], cycles[first]];
  return { earliest: before.to - 0.1 * (before.to - before.from), latest: after.from };
}

/** Why the final level cannot be taken for the endogenous rate. */
function checkRest(cycles: readonly Slope[], resting: RestingLevel, { latest }: Onset): Breach | undefined {
  const restFrom = cycles[resting.first].from;
  const rest = cycles[cycles.length - 1].to - restFrom;
  const level = resting.at(resting.centre);
  const isLoose = resting.marginAt(resting.centre) > 0.15 * level;
  if (isLoose || rest < SHORTEST_REST * (restFrom - latest)) return breachOf('not-at-rest');
  const earlier = cycles.slice(0, resting.first).map(({ rate, margin }) => rate + margin);
  // One slow cycle may be a leak, so the level of three together counts, or of all that came before the dose.
  const levels = earlier.slice(2).map((_, i) => median(earlier.slice(i, i + 3)) ?? Infinity);
  const beforeDose = median(earlier.filter((_, i) => cycles[i].to < latest)) ?? Infinity;
  return check('substrate-left', level / Math.max(Math.min(smallest(levels), beforeDose), 0));
}

/** How often the excess climbs by a third of its peak, counting the first time. */
function risesIn(cycles: readonly Slope[], resting: RestingLevel): number {
  const excess = cycles.map((cycle) => cycle.rate - resting.at(middleOf(cycle)));
  const step = largest(excess) / 3;
  let [rises, extreme, isRising] = [0, 0, false];
  excess.forEach((own, i) => {
    if (isRising ? own > extreme : own < extreme) extreme = own;
    else if (Math.abs(own - extreme) > Math.max(step, i > 0 ? 3 * cycles[i].margin : 0)) {
      [extreme, isRising] = [own, !isRising];
      if (isRising) rises++;
    }
  });
  return Math.max(rises, 1);
}
