import type { Experiment } from '../../data/experiment';
import { mean } from '../../numerics/vectors';
import type { DescribedVessel } from '../../study/course/describe';
import { columnTracer, slopeOver } from '../../study/course/tracer';
import { breachOf } from '../../study/rules/breach';
import { inFileTime, type Context } from './context';
import type { Piece } from './cycles/slopes';
import { PROBE_ERROR } from './reaeration';
import { unknown, within, type Vessel } from './result';
import type { OxygenSettings } from './settings';

const INHIBITOR = /\bATU\b|\bATH\b|allyl|thiourea|nitrapyrin|TCMP|inhibitor/i;
/** The inhibitor takes about a minute to act, and the probe to follow. That is left out, up to this share of the phase, and half as much at the start. */
const SETTLING = { seconds: 60, share: 0.25 };
/** A drop of less than this share is not put down to an inhibitor that no one has mentioned. */
const NOTABLE = 0.2;
const CYCLES_EACH_SIDE = 3;

type Rate = Pick<Piece, 'rate' | 'margin'>;

function aroundInDecline(
  context: Context,
  { whole, slopes, activities: [activity] }: DescribedVessel,
  at: number,
): (Rate | undefined)[] {
  const end = Math.max(...slopes.filter(({ from }) => from < (activity.until ?? Infinity)).map(({ to }) => to));
  const settlingIn = (length: number): number =>
    Math.min(inFileTime(context, SETTLING.seconds) ?? Infinity, SETTLING.share * length);
  const [start = 0, settling] = [whole.time?.[0], settlingIn(end - at)];
  // A break that was found lies where the two lines meet, which is within the turn.
  const stretches = [
    {
      from: Math.max(activity.from, start + settlingIn(at - start) / 2),
      to: at - (at === activity.to ? settling / 2 : 0),
    },
    { from: at + settling, to: end },
  ];
  return stretches.map((stretch) => {
    const slope = slopeOver(whole, columnTracer(whole, 'DO', -1), stretch);
    return slope && { rate: -slope.rate, margin: (slope.interval[1] ?? Infinity) - slope.rate };
  });
}

function aroundInCycles({ cycles }: Vessel, at: number): (Rate | undefined)[] {
  const used = cycles.filter((own) => own.used);
  return [
    used.filter(({ to }) => to <= at).slice(-CYCLES_EACH_SIDE),
    used.filter(({ from }) => from > at).slice(0, CYCLES_EACH_SIDE),
  ].map((own) => {
    const rate = mean(own.map(({ our }) => our ?? NaN));
    const margin = mean(
      own.map(({ our, interval }) => Math.hypot((interval[1] ?? NaN) - (our ?? NaN), (our ?? NaN) - rate)),
    );
    return own.length > 0 ? { rate, margin } : undefined;
  });
}

/** When an inhibitor went in, by the settings or by a remark beside a reading. */
export function statedInhibitor({ remarks, time }: Experiment, { inhibitorAt }: OxygenSettings): number | undefined {
  return inhibitorAt ?? remarks?.find((own) => own.time > (time?.[0] ?? 0) && INHIBITOR.test(own.text))?.time;
}

/** The uptake before an inhibitor less that after it. Undefined if the log has no such two phases. */
export function inhibitorIn(
  context: Context,
  vessel: Vessel,
  decline?: DescribedVessel,
  blank?: Piece,
): Vessel['inhibitor'] {
  const [stated, activity] = [context.inhibitorAt, decline?.activities.at(0)];
  const at = stated ?? (activity?.course === 'phases' ? activity.to : undefined);
  if (at === undefined) return undefined;
  const [before, after] =
    activity && decline
      ? aroundInDecline(context, decline, at).map((own) => own && { ...own, rate: own.rate - (blank?.rate ?? 0) })
      : aroundInCycles(vessel, at);
  if (!before || !after) {
    if (stated !== undefined)
      context.warnings.push(
        `${vessel.name}: the nitrifiers’ uptake needs a slope on each side of the inhibitor at ${at}, and the log has none.`,
      );
    return undefined;
  }
  const drop = before.rate - after.rate;
  const margin = Math.hypot(before.margin, after.margin, PROBE_ERROR * drop);
  if (stated === undefined && drop < Math.max(NOTABLE * before.rate, margin)) return undefined;
  const shareMargin = Math.hypot(after.margin, (after.rate / before.rate) * before.margin) / before.rate;
  const breach = breachOf('no-activity', 'The uptake does not clearly drop after the inhibitor.');
  const finding = (value: number, reach: number): ReturnType<typeof within> =>
    drop > margin ? within(value, reach) : unknown(breach, [null, Math.max(value + reach, 0)]);
  return {
    at,
    isStated: stated !== undefined,
    before: within(before.rate, before.margin),
    after: within(after.rate, after.margin),
    stopped: finding(drop, margin),
    share: finding(drop / before.rate, shareMargin),
  };
}
