import { fitted, type Fitted } from '../../fitting/fit';
import { regressionOn, type Readings } from '../../fitting/readings';
import { formulaPredictor } from '../../numerics/formula-predictor';
import { closest } from '../../numerics/least-squares';
import { linearParameter } from '../../numerics/regression';
import { largest } from '../../numerics/vectors';
import { breaksOf, ratesOf } from './broken-line';

/** How often, in e-foldings, the rate on hydrolysed COD may fall over a test. Few tests can show which it is. */
export const HYDROLYSIS_FOLDINGS = [0.8, 2];
/** The break is also sought at these shares of where two straight phases have it, which is too late if the second slows. */
const EARLIER = [1, 0.75];

/**
 * A straight first phase, and a second that slows as its COD is hydrolysed. `extra` is what the first took beyond
 * that curve, followed back to the dose. `straight` is the fit of two straight phases.
 */
export function withSlowingPhase(readings: Readings, straight: Fitted, foldings: number): Fitted {
  const [{ axis }] = readings.series;
  const [[first, second], [end], [start, pace, , corner]] = [
    ratesOf(straight),
    breaksOf(straight),
    straight.regression.parameters,
  ];
  const decay = foldings / largest(axis);
  const parameters = [
    start,
    linearParameter('extra', start.scale),
    linearParameter('lasting', pace.scale),
    linearParameter('fading', pace.scale, 0),
    corner,
  ];
  const predict = formulaPredictor(parameters, ([level, extra, lasting, fading, until]) => {
    const later = (time: number): number =>
      level - extra - lasting * time + (fading * Math.expm1(-decay * time)) / decay;
    return axis.map((time) => (time < until ? level + ((later(until) - level) * time) / until : later(time)));
  });
  const regression = regressionOn(readings, parameters, predict);
  const startAt = (share: number): number[] => [
    straight.values[0],
    (first - second) * end * share,
    second,
    0,
    Math.max(end * share, corner.lower),
  ];
  return closest(EARLIER.map((share) => fitted(regression, startAt(share))));
}
