import { seriesTitle } from '../../../data/columns/series-names';
import { samplesOf, type Experiment } from '../../../data/experiment';
import { seriesOf } from '../../../fitting/readings';
import { attempt, InputError, succeeded } from '../../../input/input-error';
import { countDistinct, largest, lowestBy, smallest } from '../../../numerics/vectors';
import { FEWEST_TIMES, lineThrough } from '../../../study/slope';
import { inWords, quoted } from '../../../text/words';
import { hourlyRate } from '../../../units/quoted';
import { UNKNOWN_TIME_UNIT } from '../../../units/time';
import { unitOf } from '../../../units/unit';
import { batch } from '../../batch';
import type { RatePoint, Rates } from '../result';
import { standardErrorOf } from './linked-rates';
import { conditionIn } from './table-rates';

type Measured = Pick<RatePoint, 'rate' | 'standardError'>;

const FOR_THE_RATE_ALONE = { quick: true, constantBiomass: true, models: ['monod', 'zero-order'] };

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

/** What is still to be formed falls as the substrate does. */
function mirrored(experiment: Experiment): Experiment {
  const formed = experiment.values.S ?? new Float64Array(0);
  const end = largest(formed);
  return { ...experiment, values: { S: formed.map((value) => end - value) }, limits: undefined };
}

/** Undefined for a test in which too little happens for the batch analysis to give a rate. */
function removalRate(experiment: Experiment): Measured | undefined {
  const experiments = [{ ...experiment, values: { S: experiment.values.S } }];
  const result = attempt(() => batch.run({ experiments, settings: FOR_THE_RATE_ALONE }, () => undefined));
  const key = succeeded(result) ? batch.keyResults(result).removalRate : undefined;
  return typeof key?.value === 'number' ? { rate: key.value, standardError: standardErrorOf(key) } : undefined;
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
export function batchRates(tests: readonly Experiment[], notes: string[]): Rates {
  const experiments = tests.flatMap(bottlesOf);
  if (experiments.length > tests.length)
    notes.push(`Wherever the time starts again a new bottle was taken to begin, which makes ${experiments.length}.`);
  const [first] = experiments;
  const condition = conditionIn(first);
  for (const experiment of experiments) requireWholeTest(experiment, condition.name);
  const isFormed = overallChange(lowestBy(experiments, (own) => -Math.abs(overallChange(own)))) < 0;
  const flat: string[] = [];
  const points = experiments.map((given) => {
    const experiment = isFormed ? mirrored(given) : given;
    const measured = removalRate(experiment);
    const origin = `test from row ${smallest([...given.rows])}`;
    if (!measured) flat.push(`the ${origin}`);
    return { ...(measured ?? straightLine(experiment)), condition: conditionOf(given), origin };
  });
  if (flat.length > 0)
    notes.push(
      `The batch analysis finds no clear rate in ${inWords(flat)}, so the slope of a straight line through all the readings was used.`,
    );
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
  };
}
