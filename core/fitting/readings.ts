import type { Experiment, Variable } from '../data/experiment';
import type { Parameter, Predictor, Regression } from '../numerics/regression';
import { concatenate } from '../numerics/vectors';

/** The readings of one variable in one test, without gaps. */
export interface Series<Name extends string = string> {
  test: number;
  variable: Name;
  /** Time since the test's origin, or what the rows of a table stand against; ascending. */
  axis: Float64Array;
  values: Float64Array;
  rows: Int32Array;
  /** How many readings each value is the mean of, once a long log has been condensed. */
  counts?: Float64Array;
  /** The biomass of each row of a rate table that has one. */
  biomass?: Float64Array;
}

/** Everything that one model is fitted to, in one set of units. */
export interface Readings<Name extends string = string> {
  tests: readonly { name: string; origin: number }[];
  series: Series<Name>[];
  /** False for a table, whose rows follow no clock. */
  inTime: boolean;
  /** By variable, stated or estimated. Without one a variable is unweighted. */
  sigma: Partial<Record<Name, number>>;
  statedSigma: Partial<Record<Name, number>>;
}

/** `against` is the axis of a table without time. */
export function seriesOf<Name extends Variable>(
  experiment: Experiment,
  test: number,
  variable: Name,
  against: Variable = 'S',
): Series<Name> {
  const { time, origin } = experiment;
  const readings = experiment.values[variable] ?? new Float64Array(0);
  const positions = time ?? experiment.values[against] ?? new Float64Array(0);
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

export function findSeries<Name extends string>(
  readings: Readings<Name>,
  test: number,
  variable: Name,
): Series<Name> | undefined {
  return readings.series.find((series) => series.test === test && series.variable === variable);
}

export function variablesOf<Name extends string>(readings: Readings<Name>): Name[] {
  return [...new Set(readings.series.map((series) => series.variable))];
}

export function observationCount(readings: Pick<Readings, 'series'>): number {
  return readings.series.reduce((count, series) => count + series.values.length, 0);
}

/** Where each series stands in the vector of all observations. */
export function seriesRanges(readings: Pick<Readings, 'series'>): { start: number; end: number }[] {
  let end = 0;
  return readings.series.map(({ values }) => ({ start: end, end: (end += values.length) }));
}

export function regressionOn(
  readings: Readings,
  parameters: readonly Parameter[],
  predict: Predictor,
  constraints: readonly Float64Array[] = [],
): Regression {
  const weights = readings.series.map(({ variable, values, counts }) => {
    const weight = 1 / (readings.sigma[variable] ?? 1);
    return counts ? counts.map((count) => weight * Math.sqrt(count)) : new Float64Array(values.length).fill(weight);
  });
  return {
    parameters,
    constraints,
    predict,
    observed: concatenate(readings.series.map(({ values }) => values)),
    weights: concatenate(weights),
  };
}
