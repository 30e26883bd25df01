import type { Experiment } from '../../../data/experiment';
import { InputError } from '../../../input/input-error';
import { predictions } from '../../../numerics/regression';
import { concatenate, dot, finiteOrNull, largest, mean, smallest } from '../../../numerics/vectors';
import { isOutside, type Coverage } from '../../../inference/coverage';
import type { Fit } from '../../../fitting/fit';
import { plotSeriesOf } from './plot-series';
import { regressionOf } from '../models/predictors';
import { initialOffset } from '../models/reactor-parameters';
import type { Part, PlotSeries } from '../result';
import { buildStudy, findSeries, seriesRanges, variablesOf, type Measured, type Study } from '../study/study';

/** Predicts other tests from their initial values, with the kinetics left as they were fitted. */
export function validate(
  fitted: Study,
  fits: readonly Fit[],
  others: readonly Experiment[],
  coverage: Coverage,
): { validation: Part<'validation'>; series: PlotSeries[] } {
  const study = validationStudy(fitted, others);
  const initial =
    study.reactor === 'rate-table' ? [] : study.tests.flatMap((_, test) => initialValues(study, fitted, test));
  const predicted = fits.map(({ model, law, values }) => {
    const shared = study.reactor === 'rate-table' ? values : values.subarray(0, law.size + initialOffset(0));
    return { model, law, values: concatenate([shared, initial]) };
  });

  const scores = predicted.map(({ model, law, values }) => {
    const regression = regressionOf(study, law, []);
    const errors = predictions(regression, values).map((value, i) => regression.observed[i] - value);
    const weighted = errors.map((error, i) => error * regression.weights[i]);
    const byVariable = variablesOf(study).map((variable) => {
      const own = concatenate(
        seriesRanges(study).flatMap(({ start, end }, s) =>
          study.series[s].variable === variable ? [errors.subarray(start, end)] : [],
        ),
      );
      return [variable, { rms: finiteOrNull(rootMeanSquare(own)), largest: finiteOrNull(largest(own.map(Math.abs))) }];
    });
    return { model, wrmsr: finiteOrNull(rootMeanSquare(weighted)), errors: Object.fromEntries(byVariable) };
  });

  const readings = concatenate(
    study.series.flatMap(({ variable, axis, values }) =>
      variable === 'rate' ? [axis] : variable === 'S' ? [values] : [],
    ),
  );
  const starts = initial.filter((_, i) => i % 3 === 0);
  const range: [number, number] = [
    Math.max(smallest([smallest(readings), ...starts]), 0),
    starts.length > 0 ? largest(starts) : largest(readings),
  ];
  // Going lower than the fitted test is no extrapolation if that one ran out of substrate too.
  const lower = coverage.reached >= coverage.low && range[0] < coverage.low && isOutside(coverage, range[0]);
  const extrapolated = lower || (range[1] > coverage.high && isOutside(coverage, range[1]));
  return {
    validation: { tests: study.tests.map(({ name }) => name), range, extrapolated, scores },
    series: plotSeriesOf(study, predicted),
  };
}

function rootMeanSquare(values: Float64Array): number {
  return Math.sqrt(dot(values, values) / values.length);
}

function validationStudy(fitted: Study, others: readonly Experiment[]): Study {
  const mismatch = others.find(({ time }) => !time !== (fitted.reactor === 'rate-table'));
  if (mismatch)
    throw new InputError(
      `${mismatch.name} cannot be used for validation: one file is a rate table and the other a batch test.`,
    );
  const stated = fitted.settings.validationStart?.S0 !== undefined;
  const fromFirstSample = others.map((other) => (stated || !other.time ? other : { ...other, origin: other.time[0] }));
  const study = buildStudy(fromFirstSample, { ...fitted.settings, sludge: undefined }, fitted.reactor);
  const series = study.series.filter(({ variable }) => variablesOf(fitted).includes(variable));
  const empty = study.tests.find((_, test) => !series.some((own) => own.test === test));
  if (empty)
    throw new InputError(
      `${empty.name} cannot be used for validation: it has none of the fitted variables (${variablesOf(fitted).join(', ')}).`,
    );
  return { ...study, series, sigma: fitted.sigma };
}

function initialValues(study: Study, fitted: Study, test: number): number[] {
  const stated = fitted.settings.validationStart ?? {};
  const first = (variable: Measured): number | undefined => {
    const series = findSeries(study, test, variable);
    return series && mean(series.values.filter((_, i) => series.axis[i] === series.axis[0]));
  };
  const required = (name: 'S0' | 'X0', value: number | undefined): number => {
    if (value !== undefined && value > 0) return value;
    throw new InputError(
      `${study.tests[test].name} has no first reading to take ${name} from. Give the value (--start ${name}=…).`,
    );
  };
  const sludge = (stated.X0 ?? study.tests[test].sludge ?? NaN) / (fitted.tests[0].sludge ?? NaN) || 1;
  return [
    required('S0', stated.S0 ?? first('S')),
    study.reactor === 'growth' ? required('X0', stated.X0 ?? first('X')) : sludge,
    stated.P0 ?? first('P') ?? 0,
  ];
}
