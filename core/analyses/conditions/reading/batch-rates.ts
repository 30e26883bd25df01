import { seriesTitle } from '../../../data/columns/series-names';
import { samplesOf, type Experiment } from '../../../data/experiment';
import { seriesOf } from '../../../fitting/readings';
import { InputError } from '../../../input/input-error';
import { countDistinct, lowestBy, mean, smallest } from '../../../numerics/vectors';
import { describeVessel, descriptionOf } from '../../../study/course/describe';
import type { Protocol } from '../../../study/course/protocol';
import { columnTracer } from '../../../study/course/tracer';
import { statedIn } from '../../../study/runs';
import { FEWEST_TIMES, lineThrough } from '../../../study/slope';
import { figures } from '../../../text/numbers';
import { quoted } from '../../../text/words';
import { hourlyRate } from '../../../units/quoted';
import { UNKNOWN_TIME_UNIT } from '../../../units/time';
import { unitOf } from '../../../units/unit';
import type { RatePoint, Rates } from '../result';
import { conditionIn } from './table-rates';

type Measured = Required<Pick<RatePoint, 'rate' | 'standardError'>>;

export function isRawTest({ time, values }: Experiment): boolean {
  return time !== null && values.S !== undefined && values.rate === undefined;
}

export function conditionOf({ values }: Experiment): number {
  return values.condition?.find(Number.isFinite) ?? NaN;
}

/** The slope of a straight line through all of a test's readings, as a rate of removal. */
function straightLine(experiment: Experiment): Measured {
  const { slope, error } = lineThrough(seriesOf(experiment, 0, 'S'));
  return { rate: -slope, standardError: error };
}

/** Negative for a species that is formed. */
export function overallChange(experiment: Experiment): number {
  return straightLine(experiment).rate;
}

/** Each bottle's activity: its slope before the substrate runs low. */
function bottleProtocol(isFormed: boolean): Protocol {
  return {
    variables: ['S'],
    leading: 'main',
    plan: (own) => ({ tracers: [columnTracer(own, 'S', isFormed ? 1 : -1)], substrate: isFormed ? undefined : 'S' }),
  };
}

function requireWholeTest(experiment: Experiment, column: string): void {
  if (Number.isNaN(conditionOf(experiment)))
    throw new InputError(
      `The test ${quoted(experiment.name)}, from row ${experiment.rows[0]}, has no number in ${quoted(column)}.`,
    );
  if (countDistinct(seriesOf(experiment, 0, 'S').axis) < FEWEST_TIMES)
    throw new InputError(
      `The test ${quoted(experiment.name)}, from row ${experiment.rows[0]}, has readings at fewer than ${FEWEST_TIMES} times, so it gives no rate. ` +
        `Every row of one test needs the same value in ${quoted(column)}.`,
    );
}

/** Replicate bottles that follow each other without a label: a new one begins wherever the clock starts again. */
function bottlesOf(experiment: Experiment): Experiment[] {
  const { time, rows } = experiment;
  if (!time) return [experiment];
  const inFileOrder = [...rows.keys()].sort((a, b) => rows[a] - rows[b]);
  const runs: number[][] = [];
  inFileOrder.forEach((i, k) => {
    if (k === 0 || time[i] < time[inFileOrder[k - 1]]) runs.push([]);
    runs[runs.length - 1].push(i);
  });
  if (runs.length === 1 || runs.some((run) => run.length < FEWEST_TIMES || time[run[0]] !== time[0]))
    return [experiment];
  return runs.map((run) => samplesOf(experiment, run));
}

/** One rate from each of a file's batch tests. */
export function batchRates(tests: readonly Experiment[], notes: string[], keep?: number[]): Rates {
  const experiments = tests.flatMap(bottlesOf);
  if (experiments.length > tests.length)
    notes.push(`Wherever the time starts again a new bottle was taken to begin, which makes ${experiments.length}.`);
  const [first] = experiments;
  const condition = conditionIn(first);
  for (const experiment of experiments) requireWholeTest(experiment, condition.name);
  const isFormed = overallChange(lowestBy(experiments, (own) => -Math.abs(overallChange(own)))) < 0;
  const bottles = experiments.map((own) =>
    describeVessel(own, bottleProtocol(isFormed), { keep, wholeRecord: true }, notes),
  );
  const rows = new Set(experiments.map((own) => own.rows[0]));
  const solids = experiments.map((own) => statedIn(own, 'sludge')?.value ?? NaN);
  const differs = solids.every(Number.isFinite) && new Set(solids).size > 1;
  if (differs)
    notes.push(
      `The tests state different solids, so each rate was brought to their mean of ${figures(mean(solids))} g/L.`,
    );
  const points = bottles.map(({ runs: [{ slope }] }, i) => {
    const { rate, standardError } = slope
      ? { rate: -slope.rate, standardError: slope.error }
      : straightLine(experiments[i]);
    const origin =
      rows.size < experiments.length ? experiments[i].name : `test from row ${smallest([...experiments[i].rows])}`;
    const scale = differs ? mean(solids) / solids[i] : 1;
    return {
      rate: scale * (isFormed ? -rate : rate),
      standardError: scale * standardError,
      condition: conditionOf(experiments[i]),
      origin,
    };
  });
  const { slopes, setAside, keptByHand } = descriptionOf(bottles);
  const { timeUnit, units, identities } = first;
  const species = identities?.S?.species === 'oxygen' ? 'Oxygen' : seriesTitle(identities?.S, 'S');
  if (!timeUnit) notes.push(UNKNOWN_TIME_UNIT);
  return {
    source: 'batches',
    condition,
    response: {
      name: `${species} ${isFormed ? 'production' : 'removal'} rate`,
      unit: `${units.S ?? '1'}/${timeUnit ?? 'time unit'}`,
      shown: hourlyRate(unitOf(units.S, identities?.S), timeUnit),
    },
    points,
    slopes,
    setAside,
    keptByHand,
  };
}
