import { valueNamed, type Fit } from '../../../fitting/fit';
import { findSeries, seriesRanges } from '../../../fitting/readings';
import type { Quantity } from '../../../inference/quantity';
import { predictions } from '../../../numerics/regression';
import { averageRate } from '../../../study/slope';
import type { Study } from '../study/study';

/** One test's average rate, for constant biomass only. The fit says when the substrate runs low. */
export function removalRateOf(
  study: Study,
  reference: Fit,
  test: number,
): { rate: Quantity; range: [number, number] } | undefined {
  const series = findSeries(study, test, 'S');
  if (study.reactor !== 'constant-biomass' || !series) return undefined;
  const { start, end } = seriesRanges(study)[study.series.indexOf(series)];
  const fitted = predictions(reference.regression, reference.values).subarray(start, end);
  const residual = valueNamed(reference, 'residual') ?? 0;
  const removable = fitted.map((level) => level - residual);
  const average = averageRate(series, removable);
  return average && { rate: average.rate, range: [fitted[average.count - 1], fitted[0]] };
}
