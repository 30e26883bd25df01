import { groups, median, quantile } from 'd3-array';
import { partOf, weightsOf } from '../../../fitting/readings';
import { withSharedErrors } from '../../../inference/shared-errors';
import { predictions } from '../../../numerics/regression';
import { bisect } from '../../../numerics/roots';
import { largest, lowestBy, total } from '../../../numerics/vectors';
import type { RatePoint } from '../result';
import type { SharedSettings } from '../settings';
import { refitted, spareRates, typicalRate, type CurveFit, type RateReadings } from './curve';

/** A test's scatter from its neighbours does not vanish with its rate. As a fraction of the highest rate. */
const SCATTER_FLOOR = 0.1;
const LEAST_ERROR = 1e-6;
const MOST_SCATTER = 2;
/** Among so few tests a supple curve explains scatter away, so it must cut the law's variance this many times. */
const CLEAR_GAIN = 5;

interface Weighted {
  readings: RateReadings;
  betweenTests?: number;
}

export function unweighted(points: readonly Pick<RatePoint, 'condition' | 'rate' | 'limit'>[]): RateReadings {
  const axis = Float64Array.from(points, ({ condition }) => condition);
  const values = Float64Array.from(points, ({ rate }) => rate);
  const limits = points.some(({ limit }) => limit) ? Float64Array.from(points, ({ limit = NaN }) => limit) : undefined;
  return {
    tests: [{ name: '', origin: 0 }],
    series: [{ test: 0, variable: 'rate', axis, values, limits, rows: Int32Array.from(points.keys()) }],
    inTime: false,
    sigma: {},
    statedSigma: {},
  };
}

/** A value that counts as 1 / variance readings of unit error has that variance. */
function withVariances(readings: RateReadings, variances: readonly number[]): RateReadings {
  const counts = Float64Array.from(variances, (variance) => 1 / variance);
  return { ...readings, series: [{ ...readings.series[0], counts }] };
}

/** What two bottles usually differ by: a share of their rate and a share of the highest, added in squares. */
export const USUAL_RATE_ERROR = { own: 0.06, highest: 0.02 };

/** Each rate's error follows from the median of its level and the rates beside it, so that a slip does not set its own. */
export function withUsualErrors(points: readonly RatePoint[]): RateReadings {
  const levels = points.map((_, i) =>
    Math.abs(median(points.slice(Math.max(i - 1, 0), i + 2), ({ rate }) => rate) ?? 0),
  );
  const floor = USUAL_RATE_ERROR.highest * (quantile(levels, 0.8) || 1);
  return withVariances(
    { ...unweighted(points), hasUsualErrors: true },
    levels.map((level, i) => (USUAL_RATE_ERROR.own * level) ** 2 + floor ** 2 + (points[i].standardError ?? 0) ** 2),
  );
}

export function statesErrors({ errors, sigma = {}, relativeSigma = {} }: SharedSettings): boolean {
  return errors !== undefined || Object.keys({ ...sigma, ...relativeSigma }).length > 0;
}

/**
 * Two bottles differ by more than either's readings can show. That further scatter is raised until the best curve
 * fits as well as it should, by Paule and Mandel's rule. The law is the first of `fitAll`.
 */
function withOwnErrors(points: readonly RatePoint[], fitAll: (readings: RateReadings) => CurveFit[]): Weighted {
  const plain = { ...unweighted(points), hasOwnErrors: true };
  const top = typicalRate(plain);
  const own = points.map(({ standardError = 0 }) => Math.max(standardError, LEAST_ERROR * top) ** 2);
  const readings = withVariances(plain, own);
  const fits = fitAll(readings).filter((fit) => spareRates(fit) > 0);
  if (fits.length === 0) return { readings };
  const best = lowestBy(fits, (fit) => ((fit === fits[0] ? 1 : CLEAR_GAIN) * fit.rss) / spareRates(fit));
  if (best.rss <= spareRates(best)) return { readings, betweenTests: 0 };
  const levels = predictions(best.regression, best.values).map((level) => Math.hypot(level, SCATTER_FLOOR * top));
  const scattered = (share: number): RateReadings =>
    withVariances(
      plain,
      own.map((variance, i) => variance + (share * levels[i]) ** 2),
    );
  const betweenTests = bisect((share) => refitted(best, scattered(share)).rss <= spareRates(best), 0, MOST_SCATTER, 14);
  return { readings: scattered(betweenTests), betweenTests };
}

/** Unless the user says otherwise, a table's errors are taken to grow with the rate, by as much as its scatter shows. */
export function weigh(
  points: readonly RatePoint[],
  settings: SharedSettings,
  fitAll: (readings: RateReadings) => CurveFit[],
): Weighted {
  if (!statesErrors(settings) && points.every(({ standardError }) => standardError !== undefined))
    return withOwnErrors(points, fitAll);
  const stated = settings.sigma?.rate ?? settings.sigma?.OUR;
  const sigma = stated === undefined ? {} : { rate: stated };
  const relativeSigma = { rate: settings.relativeSigma?.rate ?? settings.relativeSigma?.OUR };
  const given = { ...unweighted(points), sigma, statedSigma: sigma };
  const informative = (readings: RateReadings): CurveFit[] => fitAll(readings).filter((fit) => spareRates(fit) > 0);
  return { readings: withSharedErrors(given, { errors: settings.errors ?? 'both', relativeSigma }, informative) };
}

export interface WeightedLevel {
  condition: number;
  rate: number;
  /** In units of the weights. */
  variance: number;
  squares: number;
  count: number;
}

/** Each level's weighted mean, and the scatter of its replicates around that. */
export function weightedLevels(readings: RateReadings): WeightedLevel[] {
  const [{ axis, values }] = readings.series;
  const weights = weightsOf(readings).map((weight) => weight ** 2);
  return groups(axis.keys(), (i) => axis[i]).map(([condition, own]) => {
    const variance = 1 / total(own.map((i) => weights[i]));
    const rate = variance * total(own.map((i) => weights[i] * values[i]));
    return {
      condition,
      rate,
      variance,
      squares: total(own.map((i) => weights[i] * (values[i] - rate) ** 2)),
      count: own.length,
    };
  });
}

/** One reading a level, for replicates that share an error and so are not independent witnesses. */
export function levelMeans(readings: RateReadings): RateReadings {
  const levels = weightedLevels(readings);
  const unit = largest(levels.map(({ variance }) => variance));
  return withVariances(
    unweighted(levels),
    levels.map(({ variance }) => variance / unit),
  );
}

/** The rates from one condition to another, with the weights that they have. */
export function between(readings: RateReadings, [from, to]: readonly [number, number]): RateReadings {
  const [series] = readings.series;
  return { ...readings, series: [partOf(series, (i) => series.axis[i] >= from && series.axis[i] <= to)] };
}

/** The plain mean at each dose, temperature or day, in ascending order. */
export function levelsOf(points: readonly Pick<RatePoint, 'condition' | 'rate'>[]): WeightedLevel[] {
  return weightedLevels(unweighted(points)).sort((a, b) => a.condition - b.condition);
}
