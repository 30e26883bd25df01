import { valueNamed, type Fit } from '../../../fitting/fit';
import { findSeries, seriesRanges } from '../../../fitting/readings';
import { assessNoise, standardError } from '../../../inference/noise';
import { pinsDown, type Interval } from '../../../inference/quantity';
import { tCritical } from '../../../numerics/distributions';
import { leastSquares } from '../../../numerics/least-squares';
import { EXACT, linearParameter, predictions, type Regression } from '../../../numerics/regression';
import { countDistinct, largest } from '../../../numerics/vectors';
import type { Part } from '../result';
import type { Study } from '../study/study';

/** The tail below this fraction of the start is left out, or the time after depletion would dilute the rate. */
const ACTIVE_FRACTION = 0.2;

/** The slope of a straight line through one test's falling substrate: a rate that needs no law. For constant biomass only. */
export function removalRateOf(study: Study, reference: Fit, test = 0): Part<'removalRate'> | undefined {
  const series = findSeries(study, test, 'S');
  if (study.reactor !== 'constant-biomass' || !series) return undefined;
  const { start: first, end } = seriesRanges(study)[study.series.indexOf(series)];
  const fitted = predictions(reference.regression, reference.values).subarray(first, end);
  const residual = valueNamed(reference, 'residual') ?? 0;
  const isActive = (value: number, i: number): boolean =>
    value - residual >= ACTIVE_FRACTION * (fitted[0] - residual) && !series.limits?.[i];
  const count = fitted.findLastIndex(isActive) + 1;
  const times = series.axis.subarray(0, count);
  if (countDistinct(times) < 3) return undefined;

  const level = largest(series.values);
  const line: Regression = {
    parameters: [linearParameter('start', level), linearParameter('rate', level / times[count - 1])],
    constraints: [],
    observed: series.values.subarray(0, count),
    weights: reference.regression.weights.subarray(first, first + count),
    predict: ([start, rate], predicted, jacobian) => {
      for (let i = 0; i < count; i++) predicted[i] = start - rate * times[i];
      jacobian?.fill(1, 0, count).set(
        times.map((time) => -time),
        count,
      );
      return true;
    },
  };
  const { values } = leastSquares(line, new Float64Array(2), EXACT);
  const block = {
    start: 0,
    end: count,
    group: 'S',
    inTime: series.logged ?? false,
    sigmaKnown: study.statedSigma.S !== undefined,
  };
  const noise = assessNoise(line, values, [0, 1], [block]);
  const error = standardError(noise, 1);
  const margin = tCritical(noise.degrees) * error;
  const interval: Interval = [Math.max(values[1] - margin, 0), Math.max(values[1] + margin, 0)];
  return {
    value: values[1],
    standardError: error,
    interval,
    identifiable: pinsDown(interval),
    range: [fitted[count - 1], fitted[0]],
  };
}
