import { samplesOf, type Experiment, type Variable } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { withoutProbeFaults } from '../../inference/probe-faults';
import { mapEnds } from '../../inference/quantity';
import { present } from '../../numerics/present';
import { thinnedLine } from '../../numerics/thin';
import { finiteOrNull } from '../../numerics/vectors';
import { checkOtherPhase } from '../checks/balance';
import { gravest } from '../checks/check';
import { checkTemperature } from '../checks/conditions';
import { checkFeed } from '../checks/feed';
import { checkShift } from '../checks/shift';
import { runsOf, statedIn, type RunSettings } from '../runs';
import { FEWEST_TIMES } from '../slope';
import { activityOf, meanSlope, shareOneRate } from './activity';
import { areAssaysOfOneSample, withAssaysAveraged } from './assays';
import { cutRecord } from './cut-record';
import { divideRun, type Division } from './divide-run';
import { splitIntoRuns, type Stretch } from './doses';
import type { Plan, Protocol } from './protocol';
import { reportedSlips } from './reported-slips';
import type { Activity, Check, CourseSettings, Description, Slope } from './result';
import { withoutReadings, type SlippedReading } from './set-aside';
import { columnTracer, readingsAlong, slopeOver, tracerUnit, type MeasuredSlope, type Tracer } from './tracer';

/** One run as a model should have it: without its slips, and without a stretch in which the test was unsound. */
export interface DescribedRun {
  experiment: Experiment;
  vessel: string;
  division?: Division;
  /** The series and the slope that give its activity. */
  tracer?: Tracer;
  slope?: MeasuredSlope;
}

export interface DescribedVessel extends Required<Description> {
  /** Every reading that was kept. */
  whole: Experiment;
  /** The parts of it that the runs hold, unless one run holds it all. */
  stretches: Stretch[];
  runs: DescribedRun[];
}

type Settings = CourseSettings & RunSettings & { wholeRecord?: boolean; sigma?: Partial<Record<string, number>> };

const MOST_DRAWN = 600;

function within(run: Experiment, { from, to }: Stretch): Experiment {
  const { time } = run;
  if (!time || (from <= time[0] && to >= time[time.length - 1])) return run;
  const inside = [...time.keys()].filter((i) => time[i] >= from && time[i] <= to);
  return { ...samplesOf(run, inside), origin: from > time[0] ? time[inside[0]] : run.origin };
}

/** A sum has no value in a row where one of its parts is set aside. */
function withWholeSums(
  experiment: Experiment,
  { terms: [[first], ...others] }: Tracer,
  slips: readonly SlippedReading[],
): Experiment {
  const times = slips.filter(({ variable }) => others.some(([own]) => own === variable)).map(({ time }) => time);
  const values = experiment.values[first]?.map((value, i) =>
    times.includes(experiment.time?.[i] ?? NaN) ? NaN : value,
  );
  return times.length > 0 ? { ...experiment, values: { ...experiment.values, [first]: values } } : experiment;
}

function courseOf({ form, phases, bend }: Division, { takesSteepest }: Protocol, runs: number): Activity['course'] {
  if (runs > 1) return 'runs';
  if (bend === undefined) return form === 'line' ? 'straight' : 'phases';
  return takesSteepest && phases.length > 1 ? 'curved' : 'average';
}

function tooFastCheck({ wasTooFast }: Division, { takesSteepest, leading }: Protocol): Check | false {
  const text =
    takesSteepest && leading === 'first'
      ? 'A first rate rests on two samples and may have been over before the second, so it is at least the slope. Sample sooner.'
      : 'The substrate had run low by the second sample, so the true rate is higher than the slope. Sample more often, or use less sludge.';
  return wasTooFast && { id: 'sampling', status: 'fail', text };
}

/** The temperature that a column shows stands in where none is stated. */
function atTemperature(experiment: Experiment, celsius: number | undefined): Experiment {
  if (celsius === undefined || statedIn(experiment, 'temperature')) return experiment;
  return {
    ...experiment,
    facts: [...(experiment.facts ?? []), { name: 'temperature', value: celsius, source: 'its column' }],
  };
}

export function undescribed(whole: Experiment): DescribedVessel {
  const runs = [{ experiment: whole, vessel: whole.name }];
  return { whole, stretches: [], runs, slopes: [], setAside: [], keptByHand: [], checks: [], activities: [] };
}

function withoutStuckReadings(given: Experiment, variables: readonly Variable[], notes: string[]): Experiment {
  const logged = variables.filter(
    (variable) => variable !== 'X' && given.values[variable] && seriesOf(given, 0, variable).logged,
  );
  return logged.reduce((own, variable) => withoutProbeFaults(own, variable, notes), given);
}

function tracersToList(experiment: Experiment, { tracers }: Plan, variables: readonly Variable[]): Tracer[] {
  const columns = variables.filter((own) => own !== 'X' && experiment.values[own]);
  return [
    ...columns.map((own) => columnTracer(experiment, own, 1)),
    ...tracers.filter(({ terms }) => terms.length > 1),
  ];
}

/** One vessel's slips, runs, phases, slopes and checks, with no model. What is cut or averaged is added to `notes`. */
export function describeVessel(
  given: Experiment,
  protocol: Protocol,
  settings: Settings,
  notes: string[],
): DescribedVessel {
  const { name: vessel } = given;
  const record = given.time ? withoutStuckReadings(given, protocol.variables, notes) : given;
  const firstPlan = record.time && protocol.plan(record);
  if (!firstPlan) return undescribed(record);

  const cut = cutRecord(record, protocol.variables, firstPlan, settings);
  const aside = cut.slips.filter(({ row }) => !settings.keep?.includes(row));
  // A reading that is kept by hand counts in its phase's slope, but makes no phase of its own.
  const [tidy, whole] = [withoutReadings(record, cut.slips), withoutReadings(record, aside)];
  const plan = protocol.plan(tidy) ?? firstPlan;
  const divisions = splitIntoRuns(tidy, cut.stretches).map((run) => divideRun(run, plan, protocol, settings));
  const bounded = (stretch: Stretch, run: number): Stretch => ({
    from: Math.max(stretch.from, cut.stretches[run]?.from ?? -Infinity),
    to: Math.min(stretch.to, cut.stretches[run]?.to ?? Infinity),
  });
  const measure = (tracer: Tracer, stretch: Stretch): MeasuredSlope | undefined =>
    slopeOver(withWholeSums(whole, tracer, aside), tracer, stretch);
  const leadingSlopes = (tracer: Tracer): (MeasuredSlope | undefined)[] =>
    divisions.map(({ leading }, run) => measure(tracer, bounded(leading, run)));

  const isChosen = divisions.some((own) => own.isChosen);
  if (settings.activityWindow && !isChosen)
    notes.push(
      `${vessel}: the stretch that was chosen for the activity has fewer than two samples, so it was not used.`,
    );
  const swallowed = settings.breaks?.filter((time) =>
    divisions.some((own) => own.isChosen && time > own.leading.from && time < own.leading.to),
  );
  if (swallowed?.length)
    notes.push(
      `${vessel}: the break at ${swallowed.join(' and ')} lies within the stretch that was chosen for the activity, so it was not used.`,
    );
  const measured = leadingSlopes(plan.tracers[0]).flatMap((slope, run) =>
    slope && divisions[run].isChosen === isChosen ? [{ slope, run }] : [],
  );
  if (measured.length === 0) return undescribed(whole);
  // After a jump the sludge may have been diluted too, so a first stretch that is long enough speaks alone.
  const standsAlone =
    plan.tracers[0].terms.some(([own]) => own === cut.jumps) && measured[0].slope.samples > FEWEST_TIMES;
  const pooled = !standsAlone && shareOneRate(measured.map(({ slope }) => slope)) ? measured : measured.slice(0, 1);
  const [{ slope: firstSlope, run: firstRun }] = pooled;
  const feed = checkFeed(whole, plan.substrate, firstSlope);
  const slopeOf = (tracer: Tracer): MeasuredSlope | undefined => {
    const own = present(pooled.map(({ run }) => leadingSlopes(tracer)[run]));
    const [slope, fed] = [
      own.length > 0 ? meanSlope(own) : undefined,
      tracer.terms[0][0] === plan.substrate ? (feed?.added ?? 0) : 0,
    ];
    return slope && { ...slope, rate: slope.rate - fed, interval: mapEnds(slope.interval, (end) => end - fed) };
  };
  const balance = protocol.balance?.(whole, slopeOf);
  const tracer = balance?.trusted ?? plan.tracers[0];
  const [slope, slopes] = [slopeOf(tracer) ?? firstSlope, leadingSlopes(tracer)];

  const division = divisions[firstRun];
  const elsewhere = division.phases.map((phase) => {
    const during = (own: Tracer): MeasuredSlope | undefined => measure(own, bounded(phase, firstRun));
    const [own, span] = [phase !== division.leading && protocol.balance?.(whole, during), during(tracer)];
    return own && span && span.samples >= FEWEST_TIMES && checkOtherPhase(own, span, whole.timeUnit);
  });
  const shift =
    pooled.length === 1 && !feed?.added ? checkShift(withWholeSums(tidy, tracer, cut.slips), tracer, slope) : undefined;
  const stated = settings.temperature ?? statedIn(whole, 'temperature')?.value;
  const warmth = checkTemperature(whole, bounded(division.active, firstRun), slope, stated);
  const verdicts = present([...divisions.flatMap((own) => own.verdicts), feed]);
  const checks = gravest(
    present([
      ...verdicts.map(({ check }) => check),
      warmth?.check,
      balance?.check,
      ...elsewhere,
      cut.check,
      shift?.check,
      tooFastCheck(division, protocol),
    ]),
  );

  const stretches = divisions
    .flatMap(({ phases, others }, run) => [...phases, ...others].map((own) => bounded(own, run)))
    .sort((a, b) => a.from - b.from || 0);
  const isActivity = ({ name, from }: Slope): boolean =>
    name === tracer.name && pooled.some(({ run }) => slopes[run]?.from === from);
  const listed = stretches.flatMap((stretch) =>
    tracersToList(whole, plan, protocol.variables).flatMap((own) => measure(own, stretch) ?? []),
  );

  const warmed = atTemperature(whole, warmth?.celsius);
  const [{ sludge, solids, carriers, temperature }] = runsOf([warmed], settings);
  const sum = tracer.terms.length > 1 && readingsAlong(withWholeSums(whole, tracer, aside), tracer);
  const { basis, text: unit } = tracerUnit(whole, tracer);
  const activity: Activity = {
    test: vessel,
    name: tracer.name,
    change: protocol.change ?? (tracer.sign > 0 ? 'formed' : 'removed'),
    identity: { basis, unit },
    from: slope.from,
    to: slope.to,
    rate: activityOf({ ...slope, interval: shift?.interval ?? slope.interval }, tracer.sign, division.wasTooFast),
    run: { sludge: sludge ?? undefined, solids, carriers, temperature },
    until: finiteOrNull(divisions[divisions.length - 1].active.to) ?? undefined,
    course: courseOf(division, protocol, pooled.length),
    conditions: present([
      ...[...division.verdicts, feed].map((own) => own?.condition),
      isChosen ? 'a stretch chosen by hand' : settings.breaks && 'phases set by hand',
    ]),
    isByHand: isChosen || settings.breaks !== undefined || undefined,
    plots: sum ? thinnedLine({ time: sum.axis, values: sum.values }, MOST_DRAWN) : undefined,
  };

  const assayed = protocol.variables.filter((own) => own !== 'X' && whole.values[own]);
  const averages = Object.keys(settings.sigma ?? {}).length === 0 && areAssaysOfOneSample(whole, assayed);
  const runs = splitIntoRuns(averages ? withAssaysAveraged(warmed, assayed) : warmed, cut.stretches).map((run, i) => {
    const { sound, active } = divisions[i];
    const kept = { from: sound.from, to: sound.to < active.to ? sound.to : Infinity };
    return {
      experiment: within(run, kept),
      vessel,
      division: divisions[i],
      tracer,
      slope: slopes[i],
      isWhole: kept.from === -Infinity && kept.to === Infinity,
    };
  });
  notes.push(...present([cut.note]));
  const reported = reportedSlips(cut.slips, { tidy, record, tracers: [tracer, ...plan.tracers], stretches });
  return {
    whole: warmed,
    stretches: runs.every(({ isWhole }) => isWhole)
      ? cut.stretches
      : runs.map(({ experiment: { time } }) => ({ from: time?.[0] ?? 0, to: time?.at(-1) ?? 0 })),
    runs,
    slopes: listed.map(({ error, degrees, ...own }) => ({ ...own, isActivity: isActivity(own) || undefined })),
    setAside: reported.filter(({ row }) => !settings.keep?.includes(row)),
    keptByHand: reported.filter(({ row }) => settings.keep?.includes(row)),
    checks: present([...checks, averages && ASSAYS_AVERAGED]).map((own) => ({ ...own, test: vessel })),
    activities: [activity],
  };
}

const ASSAYS_AVERAGED: Check = {
  id: 'duplicates',
  status: 'pass',
  text: 'The readings at each time agree as assays of one sample do, so their mean counts as one reading.',
};

/** What a result keeps of its vessels. */
export function descriptionOf(vessels: readonly Required<Description>[]): Required<Description> {
  return {
    slopes: vessels.flatMap((own) => own.slopes),
    setAside: vessels.flatMap((own) => own.setAside),
    keptByHand: vessels.flatMap((own) => own.keptByHand),
    checks: vessels.flatMap((own) => own.checks),
    activities: vessels.flatMap((own) => own.activities),
  };
}

/** The stretches whose slopes make up a vessel's activity. */
export function activityStretches({ slopes }: Pick<DescribedVessel, 'slopes'>): Stretch[] {
  return slopes.filter(({ isActivity }) => isActivity);
}
