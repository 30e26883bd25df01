import type { Experiment, Variable } from '../data/experiment';
import type { Parameter, Predictor, Regression } from '../numerics/regression';
import { concatenate, countDistinct, smallest } from '../numerics/vectors';
import { SECONDS, type TimeUnit } from '../units/time';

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
  /** The detection limit of each reading that is known only to lie below it; NaN for the others. */
  limits?: Float64Array;
  /** What a good fit makes of each reading, for errors that grow with it. */
  levels?: Float64Array;
  /** From a probe, whose errors may drift. Samples drawn by hand have independent ones. */
  logged?: boolean;
  /** Half the 95 % interval of a blank's slope that has been taken from it. */
  driftMargin?: number;
  /** The biomass of each row of a rate table that has one. */
  biomass?: Float64Array;
}

/** The error of a reading is sigma · √(1 + (level / crossover)²), as in Rocke and Lorenzato (1995). */
export interface ErrorGrowth {
  /** The level at which the proportional part equals the constant one; infinite for constant errors. */
  crossover: number;
  /** Where it was estimated: the others that the data allow, each with the factor on sigma that goes with it. */
  candidates?: { crossover: number; sigmaFactor: number; probability: number }[];
}

/** Everything that one model is fitted to, in one set of units. */
export interface Readings<Name extends string = string> {
  tests: readonly { name: string; origin: number }[];
  series: Series<Name>[];
  /** False for a table, whose rows follow no clock. */
  inTime: boolean;
  /** A few samples on a straight line, which say little of any law. */
  isPlain?: boolean;
  /** By variable, stated or estimated. Without one a variable is unweighted. */
  sigma: Partial<Record<Name, number>>;
  statedSigma: Partial<Record<Name, number>>;
  errorGrowth?: Partial<Record<Name, ErrorGrowth>>;
}

/** No one draws so many samples by hand, or draws them so often. */
const LOGGED_COUNT = 60;
const LOGGED_SECONDS = 60;

function isLogged(axis: Float64Array, unit: TimeUnit | null): boolean {
  const times = countDistinct(axis);
  return (
    times >= LOGGED_COUNT ||
    (unit !== null && (axis[axis.length - 1] - axis[0]) * SECONDS[unit] <= LOGGED_SECONDS * (times - 1))
  );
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
  const isPresent = (_: number, i: number): boolean => !Number.isNaN(readings[i] + positions[i]);
  let isWhole = true;
  for (let i = 0; isWhole && i < readings.length; i++) isWhole = !Number.isNaN(readings[i] + positions[i]);
  const pick = (source: Float64Array): Float64Array =>
    isWhole ? source.slice(0, readings.length) : source.filter(isPresent);
  const biomass = !time && experiment.values.X ? pick(experiment.values.X) : undefined;
  const axis = pick(positions);
  if (time) for (let i = 0; i < axis.length; i++) axis[i] -= origin;
  const stated = experiment.limits?.[variable];
  const limits = stated && pick(stated);
  return {
    test,
    variable,
    axis,
    limits: limits?.some(Number.isFinite) ? limits : undefined,
    logged: time !== null && isLogged(axis, experiment.timeUnit),
    values: pick(readings),
    driftMargin: experiment.driftMargins?.[variable],
    rows: isWhole ? experiment.rows.slice(0, readings.length) : experiment.rows.filter(isPresent),
    biomass: biomass?.every((value) => value > 0) ? biomass : undefined,
  };
}

/** Some of a series' readings, by their positions. */
export function partOf<Name extends string>(series: Series<Name>, isKept: (i: number) => boolean): Series<Name> {
  const keep = (_: number, i: number): boolean => isKept(i);
  const [counts, limits, levels, biomass] = [series.counts, series.limits, series.levels, series.biomass].map((own) =>
    own?.filter(keep),
  );
  const [axis, values] = [series.axis.filter(keep), series.values.filter(keep)];
  return { ...series, axis, values, rows: series.rows.filter(keep), counts, limits, levels, biomass };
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

/** How many times sigma each reading's error is. */
export function errorFactors({ levels, values }: Series, crossover = Infinity): Float64Array {
  return crossover === Infinity
    ? new Float64Array(values.length).fill(1)
    : (levels ?? values).map((level) => Math.hypot(1, level / crossover));
}

export function weightsOf({ series, sigma, errorGrowth }: Readings): Float64Array {
  return concatenate(
    series.map((own) => {
      const weights = errorFactors(own, errorGrowth?.[own.variable]?.crossover);
      const weight = 1 / (sigma[own.variable] ?? 1);
      for (let i = 0; i < weights.length; i++)
        weights[i] = (weight * (own.counts ? Math.sqrt(own.counts[i]) : 1)) / weights[i];
      return weights;
    }),
  );
}

export function regressionOn(
  readings: Readings,
  parameters: readonly Parameter[],
  predict: Predictor,
  constraints: readonly Float64Array[] = [],
): Regression {
  const { series } = readings;
  return {
    parameters,
    constraints,
    predict,
    observed: concatenate(series.map(({ values }) => values)),
    weights: weightsOf(readings),
    limits: series.some(({ limits }) => limits)
      ? concatenate(series.map(({ limits, values }) => limits ?? values.map(() => NaN)))
      : undefined,
  };
}

/**
 * Whether each reading is silent on the size of the errors: one below a limit, or a zero where the lab reports nothing
 * lower. Counting these would make the errors look smaller than they are.
 */
export function silentReadings(
  { statedSigma, inTime }: Readings,
  { variable, values, limits }: Series,
): (i: number) => boolean {
  const zerosAreCut = inTime && statedSigma[variable] === undefined && smallest(values) === 0;
  return (i) => (zerosAreCut && values[i] === 0) || (limits !== undefined && !Number.isNaN(limits[i]));
}

export function silentCount(readings: Readings, series: Series): number {
  const isSilent = silentReadings(readings, series);
  let count = 0;
  for (let i = 0; i < series.values.length; i++) if (isSilent(i)) count++;
  return count;
}
