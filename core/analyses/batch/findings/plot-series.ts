import { namesOf, type Fit } from '../../../fitting/fit';
import { regressionOn, seriesOf, seriesRanges, type Series } from '../../../fitting/readings';
import { predictions } from '../../../numerics/regression';
import { thinnedIndices } from '../../../numerics/thin';
import { evenGrid, finiteOrNull } from '../../../numerics/vectors';
import { batchPredictor } from '../models/reactors';
import type { Part, PlotSeries } from '../result';
import type { Measured, Study } from '../study/study';
import type { CutRecord } from '../study/usable-readings';

type Drawn = Pick<Fit, 'model' | 'law' | 'values' | 'regression'>;

const MOST_POINTS = 1000;
const LINE_POINTS = 160;

/** Readings, fitted lines and residuals in the units of the file, thinned to what a figure can show. */
export function plotSeriesOf(study: Study, fits: readonly Drawn[]): PlotSeries[] {
  const shown = study.series.map(({ values }) => thinnedIndices(values, MOST_POINTS));
  const pick = (source: Float64Array, s: number): Float64Array => new Float64Array(shown[s].map((i) => source[i]));
  const points = study.series.map((series, s): Series<Measured> => {
    return {
      ...series,
      axis: pick(series.axis, s),
      values: pick(series.values, s),
      limits: series.limits && pick(series.limits, s),
      biomass: series.biomass && pick(series.biomass, s),
    };
  });
  const lines = study.series.map((series): Series<Measured> => {
    const axis = new Float64Array(evenGrid(0, series.axis[series.axis.length - 1], LINE_POINTS));
    return { ...series, axis, values: axis, biomass: undefined, limits: undefined };
  });
  const predict = (series: Series<Measured>[]): Float64Array[][] =>
    fits.map((fit) => {
      const drawn = { ...study, series, errorGrowth: undefined };
      const all = predictions(regressionOn(drawn, [], batchPredictor(drawn, fit.law, namesOf(fit))), fit.values);
      return seriesRanges({ ...study, series }).map(({ start, end }) => all.subarray(start, end));
    });
  const [atPoints, alongLines] = [predict(points), predict(lines)];

  return points.map(({ test, variable, axis, values, limits }, s) => {
    const inFileTime = (times: Float64Array): number[] => Array.from(times, (time) => time + study.tests[test].origin);
    const models = fits.map(({ model }, f) => ({
      model,
      x: inFileTime(lines[s].axis),
      y: Array.from(alongLines[f][s], finiteOrNull),
      residuals: Array.from(values, (value, i) => (limits?.[i] ? null : finiteOrNull(value - atPoints[f][s][i]))),
    }));
    return {
      test,
      variable,
      count: study.series[s].values.length,
      x: inFileTime(axis),
      y: Array.from(values, (value, i) => limits?.[i] || value),
      belowLimit: limits && [...limits.keys()].filter((i) => limits[i]),
      models,
    };
  });
}

export function recordPlot({ whole, stretches }: CutRecord): NonNullable<Part<'plots'>['records']>[number] {
  const { axis, values } = seriesOf(whole, 0, 'S');
  const shown = thinnedIndices(values, MOST_POINTS);
  return { x: shown.map((i) => axis[i] + whole.origin), y: shown.map((i) => values[i]), stretches };
}
