import { joined } from '../../fitting/denoise';
import { fitted, valueNamed, type Fitted } from '../../fitting/fit';
import type { StartedParameter } from '../../fitting/named-parameters';
import { observationCount, regressionOn, type Readings, type Series } from '../../fitting/readings';
import { gainProbability } from '../../inference/named-quantity';
import { formulaPredictor } from '../../numerics/formula-predictor';
import { closest } from '../../numerics/least-squares';
import { FINAL, linearParameter, positiveParameter, type Precision } from '../../numerics/regression';
import { concatenate, evenGrid, largest, smallest } from '../../numerics/vectors';
import { timesIn } from '../../study/nitrogen/directions';
import type { NitrogenForm } from '../../units/species';

/** Growth must have been exponential over this many sampling times before it can be said to stop. */
const FEWEST_EXPONENTIAL = 4;
/** And this share of the change must be near, or the growth before the bend would be a guess from readings that hardly move. */
const SEEN_BEFORE_BEND = 0.25;
const MOST_BENDS_TRIED = 6;
/** In e-foldings over the test: the growth that is searched, and the most abrupt stop. */
const GROWTH_RANGE = [-5, 15];
const SHARPEST_STOP = 400;
/** A bend between two samples leaves a flat valley, which is not worth following to its end. */
const SEARCH: Precision = { ...FINAL, improvement: 1e-7, iterations: 60 };

/** ∫ exp(rate · t) dt from 0. */
function accumulated(rate: number, time: number): number {
  return Math.abs(rate * time) < 1e-9 ? time : Math.expm1(rate * time) / rate;
}

/** What has been oxidised, for each unit of the initial rate. After the bend the rate grows less, or dies away. */
function oxidisedBy(time: number, growth: number, bend = Infinity, slowing = 0): number {
  if (time <= bend) return accumulated(growth, time);
  return accumulated(growth, bend) + Math.exp(growth * bend) * accumulated(growth - slowing, time - bend);
}

/** One series at any times. Each has its own level and initial rate, so that no nitrogen balance is assumed. */
export function growthCourse(
  names: readonly string[],
  values: Float64Array,
  series: Series<NitrogenForm>,
  times = series.axis,
): Float64Array {
  const { test, variable } = series;
  const own = ['growth', `bend ${test}`, `slowing ${test}`, `${variable} ${test}`, `${variable} rate ${test}`];
  const [growth, bend, slowing, level, rate] = own.map((name) => values[names.indexOf(name)]);
  return times.map((time) => level + (variable === 'NH4' ? -rate : rate) * oxidisedBy(time, growth, bend, slowing));
}

function fitFrom(readings: Readings<NitrogenForm>, parameters: readonly StartedParameter[]): Fitted {
  const names = parameters.map(({ name }) => name);
  const formula = (values: Float64Array): Float64Array =>
    concatenate(readings.series.map((own) => growthCourse(names, values, own)));
  const regression = regressionOn(readings, parameters, formulaPredictor(parameters, formula));
  const starts = parameters.map(({ start }) => start);
  return fitted(regression, starts, SEARCH);
}

function durationOf({ series }: Readings): number {
  return largest(series.map(({ axis }) => largest(axis)));
}

/** `stops` gives, by test, the time by which the readings' whole change is first taken to be over. */
function startAt(
  readings: Readings<NitrogenForm>,
  growth: number,
  stops: Record<number, number> = {},
): StartedParameter[] {
  const duration = durationOf(readings);
  const own = readings.series.flatMap(({ test, variable, axis, values }) => {
    const range = largest(values) - smallest(values) || 1;
    const rate = range / accumulated(growth, stops[test] ?? largest(axis));
    return [
      { ...linearParameter(`${variable} ${test}`, range), start: values[0] },
      { ...positiveParameter(`${variable} rate ${test}`, rate), start: rate },
    ];
  });
  const [slowest, fastest] = GROWTH_RANGE.map((foldings) => foldings / duration);
  return [{ ...linearParameter('growth', 1 / duration, slowest, fastest), start: growth }, ...own];
}

/** Exponential throughout. */
export function exponentialFit(readings: Readings<NitrogenForm>): Fitted {
  const fits = [0.5, 4].map((foldings) => fitFrom(readings, startAt(readings, foldings / durationOf(readings))));
  return closest(fits);
}

/** The fit with a bend added in one test, and the chance that it gains this much by luck. Undefined with too few samples. */
export function withBend(
  readings: Readings<NitrogenForm>,
  plain: Fitted,
  test: number,
): { fit: Fitted; pValue: number } | undefined {
  const [series] = readings.series.filter((own) => own.test === test);
  const [times, level] = [timesIn(series), joined(series)];
  const [last, end] = times.slice(-2);
  const isUnderWay = (time: number): boolean =>
    (level(time) - level(times[0])) / (level(end) - level(times[0])) >= SEEN_BEFORE_BEND;
  const first = Math.max(times[FEWEST_EXPONENTIAL - 1], times[times.findIndex(isUnderWay) - 1] ?? 0);
  if (!(last > first) || observationCount(readings) < plain.values.length + 4) return undefined;
  const earlier = plain.regression.parameters.flatMap((own, j) =>
    /^(bend|slowing)/.test(own.name) ? [{ ...own, start: plain.values[j] }] : [],
  );
  const bends = evenGrid(first, last, Math.min(times.length - FEWEST_EXPONENTIAL, MOST_BENDS_TRIED));
  const fits = bends.map((bend) => {
    const growth = Math.max(valueNamed(plain, 'growth') ?? 0, 2 / bend);
    return fitFrom(readings, [
      ...startAt(readings, growth, { [test]: bend + 0.3 / growth }),
      ...earlier,
      { ...linearParameter(`bend ${test}`, end, first, (last + 3 * end) / 4), start: bend },
      { ...linearParameter(`slowing ${test}`, 10 / end, 0, SHARPEST_STOP / end), start: 3 * growth },
    ]);
  });
  const fit = closest(fits);
  return { fit, pValue: gainProbability(readings, plain, fit) };
}
