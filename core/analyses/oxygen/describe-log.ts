import { bisectLeft, bisectRight } from 'd3-array';
import { samplesOf, type Experiment } from '../../data/experiment';
import { bounded, mapEnds, shifted } from '../../inference/quantity';
import { present } from '../../numerics/present';
import { largest } from '../../numerics/vectors';
import { checkTemperature } from '../../study/checks/conditions';
import { describeVessel, type DescribedVessel } from '../../study/course/describe';
import type { Protocol } from '../../study/course/protocol';
import type { Description, Slope } from '../../study/course/result';
import { MOST_SAMPLES } from '../../study/course/samples';
import { columnTracer, headerOf } from '../../study/course/tracer';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { breachOf, unless } from '../../study/rules/breach';
import { statedIn, type Run } from '../../study/runs';
import { withDrift } from '../../study/slope';
import type { Context } from './context';
import type { Piece } from './cycles/slopes';
import { straightStretches } from './cycles/stretches';
import type { Vessel } from './result';
import { DEFAULT_LOWEST_OXYGEN } from './settings';

/** Of the whole fall. More than this before its straight part is a slower phase, and not the probe's lag. */
const LONGEST_TURN = 0.12;

/** A closed vessel's one decline, by its first phase. Undefined for a log of another kind. */
export function describeDecline(experiment: Experiment, context: Context): DescribedVessel | undefined {
  const { log, shape, settings } = context;
  const limit = (settings.lowestOxygen ?? DEFAULT_LOWEST_OXYGEN) * log.milligram;
  const protocol: Protocol = {
    variables: ['DO'],
    leading: 'first',
    change: 'taken up',
    takesSteepest: true,
    // A decline that starts near the limit has only its upper part to offer.
    plan: (own) => ({
      tracers: [columnTracer(own, 'DO', -1)],
      substrate: 'DO',
      low: Math.min(limit, largest(log.values) / 2),
    }),
  };
  const [{ time }, told] = [experiment, { ...settings, sigma: { DO: settings.sigma } }];
  // Among a few readings, one slip can pass for a spell of air.
  if (!time || time.length <= MOST_SAMPLES) {
    const described = describeVessel(experiment, protocol, told, []);
    const isDecline = shape.kind === 'decline' || (described.stretches.length === 0 && described.setAside.length > 0);
    return isDecline ? described : undefined;
  }
  if (shape.kind !== 'decline') return undefined;
  const [{ start, fall }] = straightStretches(context).stretches;
  const [top, skipped, bottom] = [fall.peak, start, fall.trough].map((i) => shape.smooth.values[i]);
  const isTurn = settings.skip !== undefined || top - skipped < LONGEST_TURN * (top - bottom);
  const [first, last] = [
    bisectLeft(time, log.time[isTurn ? start : fall.peak]),
    bisectRight(time, log.time[fall.trough]),
  ];
  return describeVessel(
    samplesOf(
      experiment,
      Array.from({ length: last - first }, (_, i) => first + i),
    ),
    protocol,
    told,
    [],
  );
}

/** The activities less the blank's rate. The slopes stay as the readings have them. */
export function lessBlank(description: Required<Description>, blank: Piece | undefined): Required<Description> {
  if (!blank) return description;
  const activities = description.activities.map((own) => {
    const rate = withDrift(shifted({ ...own.rate, identifiable: false }, -blank.rate), [{ driftMargin: blank.margin }]);
    const isClear = own.rate.identifiable && (rate.interval?.[0] ?? 0) > 0;
    return {
      ...own,
      rate: isClear
        ? { ...rate, identifiable: true }
        : unless(breachOf('no-activity'), rate, [null, Math.max(rate.interval?.[1] ?? 0, 0)]),
    };
  });
  return { ...description, activities };
}

/** With the air switched on and off, each spell without it is a phase, and the activity is their median. */
export function describeCycles(
  experiment: Experiment,
  { cycles, our }: Vessel,
  run: Run,
  { settings }: Context,
  blank?: Piece,
): Required<Description> {
  const { name: test, time, rows, units } = experiment;
  const slopes = cycles.flatMap(({ from, to, our: rate, interval, oxygen, used }): Slope[] => {
    if (!time || !used || rate === null) return [];
    const [first, last, own] = [bisectLeft(time, from), bisectRight(time, to) - 1, blank?.rate ?? 0];
    const [upper, lower] = mapEnds(interval, (end) => -end - own);
    const column = headerOf(experiment, 'DO');
    return [
      {
        test,
        column,
        from,
        to,
        rate: -rate - own,
        interval: [lower, upper],
        name: 'oxygen',
        rows: [rows[first], rows[last]],
        samples: last - first + 1,
        level: oxygen[0],
        isActivity: true,
      },
    ];
  });
  const span = { from: cycles[0]?.from ?? 0, to: cycles.at(-1)?.to ?? 0 };
  const warmth = checkTemperature(
    experiment,
    span,
    span,
    settings.temperature ?? statedIn(experiment, 'temperature')?.value,
  );
  const { value, interval, withheld: advice, ...rule } = our;
  return {
    slopes,
    setAside: [],
    keptByHand: [],
    checks: present([warmth && { ...warmth.check, test }]),
    activities: [
      {
        test,
        name: 'oxygen',
        change: 'taken up',
        identity: { unit: units.DO, basis: oxygenUnit(units.DO).basis },
        ...span,
        rate: { ...bounded(value ?? 0, interval, value !== null), advice, ...rule },
        run: { ...run, sludge: run.sludge ?? undefined },
        course: 'cycles',
        conditions: [],
      },
    ],
  };
}
