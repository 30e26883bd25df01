import { namesOf, type Fit } from '../../../fitting/fit';
import { regressionOn, seriesOf, seriesRanges, type Series } from '../../../fitting/readings';
import { predictions } from '../../../numerics/regression';
import { thinnedLine } from '../../../numerics/thin';
import { evenGrid, finiteOrNull } from '../../../numerics/vectors';
import type { DescribedVessel } from '../../../study/course/describe';
import { drawnSeries, thinned } from '../../../study/drawn-series';
import { batchPredictor } from '../models/reactors';
import type { Part, PlotSeries } from '../result';
import type { Measured, Study } from '../study/study';

type Drawn = Pick<Fit, 'model' | 'law' | 'values' | 'regression'>;

const MOST_POINTS = 1000;
const LINE_POINTS = 160;

/** Readings, fitted lines and residuals in the units of the file, thinned to what a figure can show. */
export function plotSeriesOf(study: Study, fits: readonly Drawn[]): PlotSeries[] {
  const points = study.series.map((series) => thinned(series, MOST_POINTS));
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

  return points.map((kept, s) => {
    const [{ values, limits }, { origin }] = [kept, study.tests[kept.test]];
    const models = fits.map(({ model }, f) => ({
      model,
      x: Array.from(lines[s].axis, (time) => time + origin),
      y: Array.from(alongLines[f][s], finiteOrNull),
      residuals: Array.from(values, (value, i) => (limits?.[i] ? null : finiteOrNull(value - atPoints[f][s][i]))),
    }));
    return { ...drawnSeries(kept, study.series[s].values.length, origin), models };
  });
}

export function recordPlot({ whole, stretches }: DescribedVessel): NonNullable<Part<'plots'>['records']>[number] {
  const { axis, values } = seriesOf(whole, 0, whole.values.S ? 'S' : 'P');
  return { ...thinnedLine({ time: axis.map((time) => time + whole.origin), values }, MOST_POINTS), stretches };
}
