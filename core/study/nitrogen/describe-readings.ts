import { condense } from '../../fitting/condense';
import type { Fitted } from '../../fitting/fit';
import type { Readings, Series } from '../../fitting/readings';
import { NOTABLE_WIDENING } from '../../inference/autocorrelation';
import { noiseOf } from '../../inference/scoring';
import { errorSizes } from '../../inference/shared-errors';
import { evenGrid, finiteOrNull } from '../../numerics/vectors';
import { formName, type NitrogenForm } from '../../units/species';
import { drawnSeries, thinned } from '../drawn-series';
import { reportedOutliers } from '../outliers';
import type { Context, PlotSeries } from './context';
import type { Measured } from './measured';
import type { NitrogenSettings } from './settings';

const MOST_DRAWN = 600;
const CURVE_POINTS = 121;

/** A fitted species at ascending times since the test's origin; undefined for one that was not fitted. */
export type FittedCourse = (test: number, species: NitrogenForm, times: Float64Array) => Float64Array | undefined;

/** Ready to fit. A long log is fitted by its block means. */
export function readingsOf(
  series: Series<NitrogenForm>[],
  tests: Readings['tests'],
  { sigma = {} }: Pick<NitrogenSettings, 'sigma'>,
): Readings<NitrogenForm> {
  return condense({ tests, series, inTime: true, sigma, statedSigma: sigma });
}

/** `measured` holds what each test's figure shows. It gets the fitted course of every run in `runsOf` that test. */
export function plotSeriesOf(
  { tests }: Context,
  measured: readonly Measured[],
  course?: FittedCourse,
  runsOf: (test: number) => [run: number, end: number][] = (test) => [[test, NaN]],
): PlotSeries[] {
  return measured.flatMap((own, test) =>
    Object.values(own).map((series) => {
      const { variable, axis, values } = series;
      const curves = runsOf(test).flatMap(([run, end]) => {
        const times = evenGrid(0, end || axis[axis.length - 1], CURVE_POINTS);
        const levels = course?.(run, variable, Float64Array.from(times));
        return levels
          ? [{ x: times.map((time) => time + tests[run].origin), y: Array.from(levels, finiteOrNull) }]
          : [];
      });
      const fitted =
        curves.length > 0
          ? curves.reduce((a, b) => ({
              x: [...a.x, (a.x[a.x.length - 1] + b.x[0]) / 2, ...b.x],
              y: [...a.y, null, ...b.y],
            }))
          : undefined;
      return { ...drawnSeries(thinned(series, MOST_DRAWN), values.length, tests[test].origin), fitted };
    }),
  );
}

/** The errors and outliers that the best fit shows. What the reader must know of them goes to `warnings`. */
export function errorsOf(
  readings: Readings<NitrogenForm>,
  best: Fitted,
  warnings: string[],
): Pick<Context, 'sigma' | 'outliers'> {
  // A block mean has no row to point to.
  const isCondensed = readings.series.some(({ counts }) => counts && counts[0] > 1);
  const outliers = isCondensed ? [] : reportedOutliers(readings, best, ({ variable }) => formName(variable), warnings);
  const widening = Math.sqrt(noiseOf(readings, best).inflation);
  if (widening >= NOTABLE_WIDENING)
    warnings.push(
      `The errors drift, so intervals are about ${widening.toFixed(1)} times wider than for independent readings.`,
    );
  return { sigma: errorSizes(readings, best), outliers };
}
