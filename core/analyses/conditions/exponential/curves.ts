import { curvatureBasis } from '../../../numerics/curvature-basis';
import { fitLocally } from '../../../numerics/local-polynomial';
import { combine, valueAt } from '../../../numerics/piecewise-cubic';
import { linearParameter, positiveParameter } from '../../../numerics/regression';
import { clamp, countDistinct, largest } from '../../../numerics/vectors';
import {
  knotsAmong,
  levelCount,
  rateCurve,
  typicalRate,
  type Curve,
  type CurveFit,
  type RateReadings,
} from '../fitting/curve';

/** Of the logarithm of the rate. */
export type Bend = 'concave' | 'convex';

/** What else makes a decline slow down: substrate left at the start, or a rate that never decays. */
export type Rival = 'high-start' | 'floor';

export const [LEVEL, SLOPE, EXTRA] = [0, 1, 2];

/** No rate changes by more than this many factors of e over a test. */
const WIDEST_CHANGE = 30;
const MOST_UNKNOWNS = 7;
const FEWEST_SPARE_RATES = 3;

const spanOf = ({ series: [{ axis }] }: RateReadings): number => largest(axis) - axis[0] || 1;
const boundedExp = (exponent: number): number => Math.exp(Math.min(exponent, 2 * WIDEST_CHANGE));

/** level · exp(slope · (condition − reference)) */
export function exponentialLaw(readings: RateReadings, reference: number, label: string): Curve {
  const [{ axis, values }] = readings.series;
  const [top, span] = [typicalRate(readings), spanOf(readings)];
  const steepest = WIDEST_CHANGE / span;
  const places = axis.filter((_, i) => values[i] > 0);
  const logs = values.filter((value) => value > 0).map(Math.log);
  const line = countDistinct(places) > 1 ? fitLocally(places, logs, 0, places.length) : undefined;
  const slope = clamp(line?.slope ?? 0, -steepest, steepest);
  return {
    id: 'exponential',
    label,
    parameters: [positiveParameter('level', top), linearParameter('slope', 1 / span, -steepest, steepest)],
    starts: [[top / 2, 0], ...(line ? [[Math.exp(line.mean + slope * (reference - line.centre)), slope]] : [])],
    bind:
      ([level, own]) =>
      (condition) =>
        level * boundedExp(own * (condition - reference)),
  };
}

/** A cubic spline for the logarithm of the rate that bends only one way. With three unknowns its bend is even. */
function logSpline(law: CurveFit, bend: Bend, unknowns: number): Curve {
  const { readings } = law;
  const [{ axis }] = readings.series;
  const span = spanOf(readings);
  const [line, ...bends] = curvatureBasis(knotsAmong(axis, Math.max(unknowns - 2, 2)), 'end-slope');
  const basis = [line, ...(unknowns === 3 ? [combine(bends, [1, 1])] : bends)];
  const [lower, upper] = bend === 'concave' ? [-Infinity, 0] : [0, Infinity];
  const curvatures = basis
    .slice(1)
    .map((_, j) => ({ ...linearParameter(`spline ${j}`, span ** -2, lower, upper), ofSpline: true }));
  return {
    id: `spline:${bend}:${unknowns}`,
    label: `${bend === 'concave' ? 'Concave' : 'Convex'} spline${unknowns === 3 ? ', one bend' : ''}`,
    parameters: [
      positiveParameter('level', typicalRate(readings)),
      linearParameter('end slope', 1 / span),
      ...curvatures,
    ],
    starts: [[rateCurve(law)(axis[0]), law.values[SLOPE], ...curvatures.map(() => 0)]],
    bind(values) {
      const cubic = combine(basis, values.subarray(1));
      return (condition) => values[LEVEL] * boundedExp(valueAt(cubic, condition));
    },
  };
}

/** A gentle bend shows best in a stiff spline and a sudden one in a supple spline, so there is one of each. */
export function logSplines(law: CurveFit, bend: Bend): Curve[] {
  const [levels, count] = [levelCount(law.readings), law.regression.observed.length];
  const most = Math.min(levels, Math.max(count - FEWEST_SPARE_RATES, 4), MOST_UNKNOWNS);
  return [...(levels >= 3 ? [3] : []), ...(most > 3 ? [most] : [])].map((unknowns) => logSpline(law, bend, unknowns));
}

/** The law with a further rate, which is either there at the first level only or stays throughout. */
export function withExtraRate(law: CurveFit, rival: Rival): Curve {
  const [{ axis }] = law.readings.series;
  const top = typicalRate(law.readings);
  const [level, slope] = law.values;
  const second = axis.find((at) => at > axis[0]) ?? axis[0] + 1;
  return {
    id: rival,
    label: rival === 'floor' ? 'Decay to a floor' : 'Decay after a high first rate',
    parameters: [...law.curve.parameters, linearParameter('extra', top, 0, top)],
    starts: [
      [level, slope, 0],
      [level, 1.5 * slope, 0.1 * top],
    ],
    bind(values) {
      const rateAt = law.curve.bind(values);
      // The high first rate is drawn as gone by the second level.
      const share = (at: number): number =>
        rival === 'floor' ? 1 : clamp((second - at) / (second - axis[0]), 0, 1) ** 2;
      return (condition) => rateAt(condition) + values[EXTRA] * share(condition);
    },
  };
}
