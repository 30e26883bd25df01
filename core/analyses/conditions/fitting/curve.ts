import { effectiveParameters, fitted, type Fitted } from '../../../fitting/fit';
import { regressionOn, type Readings } from '../../../fitting/readings';
import { formulaPredictor } from '../../../numerics/formula-predictor';
import { bestSearch } from '../../../numerics/least-squares';
import { positiveParameter, type Parameter } from '../../../numerics/regression';
import { countDistinct, largest, type Numbers } from '../../../numerics/vectors';

/** One series of rates, whose axis is the condition. */
export interface RateReadings extends Readings<'rate'> {
  /** The weights are the errors that each rate's own test found. */
  hasOwnErrors?: boolean;
  /** The weights are the errors that such rates usually have, which count beside the scatter as a few more rates would. */
  hasUsualErrors?: boolean;
}

/** A law or a spline for a rate against a condition. */
export interface Curve {
  id: string;
  label: string;
  parameters: Parameter[];
  starts: Numbers[];
  bind(values: Float64Array): (condition: number) => number;
}

export interface CurveFit extends Fitted {
  curve: Curve;
  readings: RateReadings;
}

export function fitCurve(readings: RateReadings, curve: Curve, starts = curve.starts): CurveFit {
  const [{ axis }] = readings.series;
  const predict = formulaPredictor(curve.parameters, (values) => axis.map(curve.bind(values)));
  const regression = regressionOn(readings, curve.parameters, predict);
  return { curve, readings, ...fitted(regression, bestSearch(regression, starts).values) };
}

/** The same curve fitted to other readings, or under other weights. */
export function refitted(fit: CurveFit, readings: RateReadings): CurveFit {
  return fitCurve(readings, fit.curve, [fit.values]);
}

export function rateCurve({ curve, values }: CurveFit): (condition: number) => number {
  return curve.bind(values);
}

export function isSpline({ curve }: CurveFit): boolean {
  return curve.parameters.some(({ ofSpline }) => ofSpline);
}

/** How many more rates there are than the fit has unknowns. */
export function spareRates(fit: CurveFit): number {
  return fit.regression.observed.length - effectiveParameters(fit);
}

export function levelCount({ series }: RateReadings): number {
  return countDistinct(series[0].axis);
}

export function typicalRate({ series }: RateReadings): number {
  return largest(series[0].values.map(Math.abs)) || 1;
}

/** So many of the distinct levels, evenly by rank and with both ends. */
export function knotsAmong(axis: Numbers, count: number): number[] {
  const levels = [...new Set(axis)];
  return Array.from({ length: count }, (_, i) => levels[Math.round((i * (levels.length - 1)) / (count - 1))]);
}

/** One rate at every level. */
export function fitMean(readings: RateReadings): CurveFit {
  const top = typicalRate(readings);
  const bind: Curve['bind'] = (values) => () => values[0];
  return fitCurve(readings, {
    id: 'mean',
    label: 'Mean',
    parameters: [positiveParameter('level', top)],
    starts: [[top]],
    bind,
  });
}
