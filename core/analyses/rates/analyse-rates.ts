import { median } from 'd3-array';
import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { InputError } from '../../input/input-error';
import { largest, smallest } from '../../numerics/vectors';
import { describeVessel, descriptionOf } from '../../study/course/describe';
import { movementOf, turnsOf } from '../../study/course/movement';
import type { Plan } from '../../study/course/protocol';
import type { Description } from '../../study/course/result';
import { columnTracer, slopeOver } from '../../study/course/tracer';
import { drawnSeries, thinned } from '../../study/drawn-series';
import { lineThrough } from '../../study/slope';
import { UNKNOWN_TIME_UNIT } from '../../units/time';
import type { Progress, Request } from '../analysis';
import { approachOf } from './approach';
import { durationOf, whyPlantRecord } from './plant-record';
import type { RatesResult, RatesSeries, RatesSettings } from './result';

/** Among fewer, a turn may be a slip. */
const MANY_SAMPLES = 8;
const MOST_SERIES = 100;
const MOST_TURNS = 3;
const MOST_DRAWN = 400;

/** Only a series with a direction has a course from which a reading could have slipped. */
function described(
  own: Experiment,
  { name, movement }: RatesSeries,
  settings: RatesSettings,
  notes: string[],
): Required<Description> {
  const tracer = { ...columnTracer(own, 'S', lineThrough(seriesOf(own, 0, 'S')).slope < 0 ? -1 : 1), name };
  if (movement === 'falls' || movement === 'rises') {
    const plan = (): Plan => ({ tracers: [tracer] });
    const vessel = describeVessel(
      own,
      { variables: ['S'], leading: 'main', plan },
      { ...settings, wholeRecord: true },
      notes,
    );
    return { ...vessel, slopes: vessel.slopes.map(({ isActivity, ...slope }) => ({ ...slope, name })) };
  }
  const turns = movement === 'wanders' ? turnsOf(seriesOf({ ...own, origin: 0 }, 0, 'S')) : [];
  const edges = [-Infinity, ...(turns.length > MOST_TURNS ? [] : turns), Infinity];
  const slopes = edges.slice(1).flatMap((to, i) => slopeOver(own, tracer, { from: edges[i], to }) ?? []);
  return { ...descriptionOf([]), slopes: slopes.map(({ error, degrees, ...plain }) => plain) };
}

export function analyseRates(
  { experiments, settings, plots }: Request<RatesSettings>,
  report: (progress: Progress<never>) => void,
): RatesResult {
  const warnings: string[] = [];
  const read = experiments.filter((own) => seriesOf(own, 0, 'S').values.length > 0);
  if (read.length === 0) throw new InputError(`${experiments[0].name} has no readings left.`);
  const [{ timeUnit }] = read;
  if (!timeUnit) warnings.push(UNKNOWN_TIME_UNIT);
  if (read.length > MOST_SERIES)
    warnings.push(
      `Only the first ${MOST_SERIES} of ${read.length} series are described. Choose others by name (--test).`,
    );
  const record = whyPlantRecord(read);
  const parts = read.slice(0, MOST_SERIES).map((own, test, all) => {
    report({ stage: `Reading ${own.name}`, fraction: test / all.length });
    const [readings, identity] = [seriesOf(own, test, 'S'), own.identities?.S];
    const movement = movementOf(readings);
    const column = identity?.column ?? own.name;
    const series: RatesSeries = {
      name: all.length === 1 ? column : own.name,
      identity: { unit: own.units.S, basis: identity?.basis },
      movement:
        movement !== 'level' && readings.values.length >= MANY_SAMPLES && turnsOf(readings).length > 0
          ? 'wanders'
          : movement,
      lowest: smallest(readings.values),
      median: median(readings.values) ?? 0,
      highest: largest(readings.values),
      plots: plots ? drawnSeries(thinned(readings, MOST_DRAWN), readings.values.length, own.origin) : undefined,
    };
    if (record) return { series, description: descriptionOf([]) };
    return {
      series: { ...series, approach: approachOf(readings) },
      description: described(own, series, settings, warnings),
    };
  });
  const { activities, ...description } = descriptionOf(parts.map((own) => own.description));
  return {
    analysis: 'rates',
    timeUnit,
    duration: durationOf(read),
    record,
    series: parts.map((own) => own.series),
    ...description,
    warnings,
  };
}
