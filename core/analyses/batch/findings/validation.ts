import type { Experiment } from '../../../data/experiment';
import { nameInTest } from '../../../fitting/named-parameters';
import { findSeries, regressionOn, seriesRanges, variablesOf } from '../../../fitting/readings';
import { isOutside } from '../../../inference/coverage';
import { InputError } from '../../../input/input-error';
import { linearParameter, predictions } from '../../../numerics/regression';
import { concatenate, dot, finiteOrNull, largest, mean, smallest } from '../../../numerics/vectors';
import type { BatchComparison } from '../models/comparison';
import { batchPredictor } from '../models/reactors';
import type { Part, PlotSeries } from '../result';
import { buildStudy, type Measured, type Study } from '../study/study';
import { plotSeriesOf } from './plot-series';
import { tailOf } from './time-to-target';

/** Predicts other tests from their initial values, with the kinetics left as they were fitted. */
export function validate(
  { fitter: { readings: fitted }, ranked, coverage }: BatchComparison,
  others: readonly Experiment[],
): { validation: Part<'validation'>; series: PlotSeries[] } {
  const study = validationStudy(fitted, others);
  const initial = study.inTime ? study.tests.map((_, test) => initialValues(study, fitted, test)) : [];
  const predicted = ranked.map(({ fit }) => {
    const { model, law, values, regression } = fit;
    // A first reading includes what the rivals add to the substrate.
    const { residual, slowShare } = tailOf(fit);
    const started = initial.flatMap(({ S0, ...others }, test) => {
      const pool = Math.max(S0 - residual, 1e-6 * S0);
      const own = { ...others, S0: pool * (1 - slowShare), slow0: pool * slowShare };
      return Object.entries(own).map(([name, value]) => ({ name: nameInTest(study, name, test), value }));
    });
    const shared = regression.parameters
      .map(({ name }, i) => ({ name, value: values[i] }))
      .filter(({ name }) => !/^([SXP]|slow)0/.test(name));
    const all = [...shared, ...started];
    const names = all.map(({ name }) => name);
    const whole = regressionOn(study, [], batchPredictor(study, law, names));
    const parameters = names.map((name) => linearParameter(name, 1));
    return { model, law, values: Float64Array.from(all, ({ value }) => value), regression: { ...whole, parameters } };
  });

  const scores = predicted.map(({ model, regression, values }) => {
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
  const starts = initial.map(({ S0 }) => S0);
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
  const { X0 } = fitted.settings.validationStart ?? {};
  const tests = study.tests.map((test) => (X0 === undefined ? test : { ...test, sludge: null, weighed: X0 }));
  const { sigma, errorGrowth, rivals, reference } = fitted;
  return { ...study, tests, series, sigma, errorGrowth, rivals, reference };
}

function initialValues(study: Study, fitted: Study, test: number): Record<'S0' | 'X0' | 'P0', number> {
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
  return {
    S0: required('S0', stated.S0 ?? first('S')),
    X0: study.reactor === 'growth' ? required('X0', stated.X0 ?? first('X')) : NaN,
    P0: stated.P0 ?? first('P') ?? 0,
  };
}
