import type { Experiment } from '../../../data/experiment';
import { InputError } from '../../../input/input-error';
import { countDistinct, largest, mean, smallest } from '../../../numerics/vectors';
import type { KineticsSettings } from '../settings';

export type Reactor = 'growth' | 'constant-biomass' | 'rate-table';
export type Measured = 'S' | 'P' | 'X' | 'rate';

/** The readings of one variable in one test, without gaps. */
export interface Series {
  test: number;
  variable: Measured;
  /** Time since the test's origin, or concentration in a rate table; ascending. */
  axis: Float64Array;
  values: Float64Array;
  rows: Int32Array;
  /** How many readings each value is the mean of, once a long log has been condensed. */
  counts?: Float64Array;
  /** The biomass of each row of a rate table that has one. */
  biomass?: Float64Array;
}

export interface Test {
  name: string;
  origin: number;
  /** The sludge concentration of a constant-biomass test, where known. */
  sludge: number | null;
}

/** All the data of one analysis, in one set of units, with what the user has said about its parameters. */
export interface Study {
  reactor: Reactor;
  tests: Test[];
  series: Series[];
  sigma: Partial<Record<Measured, number>>;
  settings: KineticsSettings;
}

/** Sludge weighed only before and after a test is constant unless it changes by more than weighing errs. */
const CLEAR_CHANGE = 1.2;

export function reactorOf(experiments: readonly Experiment[], settings: KineticsSettings): Reactor {
  if (experiments.every((experiment) => !experiment.time)) return 'rate-table';
  const table = experiments.find((experiment) => !experiment.time);
  if (table) throw new InputError(`${table.name} is a rate table and cannot be fitted jointly with a batch test.`);
  return !settings.constantBiomass && experiments.some(showsBiomassOverTime) ? 'growth' : 'constant-biomass';
}

export function buildStudy(
  experiments: readonly Experiment[],
  settings: KineticsSettings,
  reactor = reactorOf(experiments, settings),
): Study {
  const variables: Measured[] =
    reactor === 'rate-table' ? ['rate'] : reactor === 'growth' ? ['S', 'P', 'X'] : ['S', 'P'];
  const series = experiments.flatMap((experiment, test) =>
    variables.map((variable) => seriesOf(experiment, test, variable)).filter(({ values }) => values.length > 0),
  );
  const tests = experiments.map(({ name, origin, values }): Test => {
    const biomass = values.X?.filter(Number.isFinite) ?? [];
    const sludge = settings.sludge ?? (biomass.length > 0 ? mean(biomass) : NaN);
    return { name, origin, sludge: reactor === 'constant-biomass' && sludge > 0 ? sludge : null };
  });
  return { reactor, tests, series, sigma: { ...settings.sigma }, settings };
}

function showsBiomassOverTime(experiment: Experiment): boolean {
  const { axis, values } = seriesOf(experiment, 0, 'X');
  const times = countDistinct(axis);
  return times >= 2 && largest(values) > smallest(values) * (times === 2 ? CLEAR_CHANGE : 1);
}

function seriesOf(experiment: Experiment, test: number, variable: Measured): Series {
  const { time, origin } = experiment;
  const readings = experiment.values[variable] ?? new Float64Array(0);
  const positions = time ?? experiment.values.S ?? new Float64Array(0);
  const present: number[] = [];
  for (let i = 0; i < readings.length; i++) if (!Number.isNaN(readings[i] + positions[i])) present.push(i);
  const pick = (source: Float64Array): Float64Array => new Float64Array(present.map((i) => source[i]));
  const biomass = !time && experiment.values.X ? pick(experiment.values.X) : undefined;
  return {
    test,
    variable,
    axis: time ? pick(time).map((value) => value - origin) : pick(positions),
    values: pick(readings),
    rows: new Int32Array(present.map((i) => experiment.rows[i])),
    biomass: biomass?.every((value) => value > 0) ? biomass : undefined,
  };
}

export function findSeries(study: Study, test: number, variable: Measured): Series | undefined {
  return study.series.find((series) => series.test === test && series.variable === variable);
}

export function variablesOf(study: Study): Measured[] {
  return [...new Set(study.series.map((series) => series.variable))];
}

export function observationCount(study: Study): number {
  return study.series.reduce((count, series) => count + series.values.length, 0);
}

/** Where each series stands in the vector of all observations. */
export function seriesRanges(study: Study): { start: number; end: number }[] {
  let end = 0;
  return study.series.map(({ values }) => ({ start: end, end: (end += values.length) }));
}

/** Constant-biomass tests with different sludge concentrations share a specific rate; rates refer to the first. */
export function relativeSludge({ tests }: Study, test: number): number {
  return tests.every(({ sludge }) => sludge !== null) ? (tests[test].sludge ?? 1) / (tests[0].sludge ?? 1) : 1;
}
