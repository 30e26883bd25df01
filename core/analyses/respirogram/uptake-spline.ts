import { quantile } from 'd3-array';
import { nearestSpline } from '../../fitting/spline-start';
import { BatchIntegrator } from '../../kinetics/batch-integrator';
import { INITIAL_SUBSTRATE, REACTOR_COLUMNS } from '../../kinetics/batch-sensitivities';
import { shapeById } from '../../kinetics/models';
import { rateCurveOf, RatePoint } from '../../kinetics/rate-function';
import { SATURATING } from '../../kinetics/shapes';
import { warmUp } from '../../kinetics/slow-start';
import { placeKnots, SplineLaw } from '../../kinetics/spline-law';
import { LAG, monodUptake } from '../../kinetics/uptake-fractions';
import { leastSquares, sumOfSquares } from '../../numerics/least-squares';
import type { Random } from '../../numerics/random';
import {
  evenlyWeighted,
  FINAL,
  predictions,
  RESAMPLING,
  type Predictor,
  type Regression,
} from '../../numerics/regression';
import { condensedTo, type Signal } from '../../numerics/signal';
import { concatenate, gradedGrid } from '../../numerics/vectors';
import type { StructureFit } from './fit-structures';
import type { PulseResult, RateLaw } from './result';

const KNOTS = 17;
const REPLICATES = 100;
const COARSE_POINTS = 400;

interface SplineFit extends RateLaw {
  spline: SplineLaw;
  values: Float64Array;
  whole: Regression;
  regressionOn: (signal: Signal) => Regression;
}

/** One fraction's uptake as a saturating spline in its remaining oxygen demand. `first` is where the seed has its parameters. */
function fitFraction(signal: Signal, seed: StructureFit, first = 0): SplineFit {
  const [maxOur, demand, halfSaturation] = seed.values.subarray(first);
  const seedLaw = (left: number): number =>
    (maxOur * left) / (seed.structure === 'first-order' ? demand : halfSaturation + left);
  const spline = new SplineLaw(shapeById(SATURATING), placeKnots(KNOTS, 'graded', demand));
  const parameters = [
    ...spline.parameters(seedLaw(demand), 0),
    seed.regression.parameters[first + 1],
    ...seed.regression.parameters.slice(LAG),
  ];
  const regressionOn = ({ time, values }: Signal): Regression =>
    evenlyWeighted(parameters, splinePredictor(spline, time), values);
  const start = concatenate([nearestSpline(spline, parameters, seedLaw), [demand], seed.values.subarray(LAG)]);
  const whole = regressionOn(signal);
  const { values } = leastSquares(whole, start, FINAL);
  const remaining = gradedGrid(demand, 101);
  const rate = remaining.map(rateCurveOf(spline, values));
  return { spline, values, whole, regressionOn, remaining, rate, law: remaining.map(seedLaw) };
}

/** While both fractions last only their sum is seen, so each spline is fitted with the other fraction held at its law. */
export function splinesOfTwoFractions(signal: Signal, seed: StructureFit): RateLaw[] | undefined {
  const coarse = condensedTo(signal, COARSE_POINTS);
  const [lag] = seed.values.subarray(LAG);
  const laws = [0, 3].map((first) => {
    const [maxOur, oxygenDemand, halfSaturation] = seed.values.subarray(3 - first);
    const values = coarse.values.map((value, i) => {
      const { pace, effort } = warmUp(coarse.time[i], lag);
      return value - pace * monodUptake({ maxOur, oxygenDemand, halfSaturation }, effort);
    });
    const { remaining, rate, law } = fitFraction({ time: coarse.time, values }, seed, first);
    return { remaining, rate, law };
  });
  return laws.every(({ rate }) => rate.every(Number.isFinite)) ? laws : undefined;
}

/** A lone fraction's spline, with a bootstrap band. */
export function fitUptakeSpline(signal: Signal, seed: StructureFit, random: Random): PulseResult['spline'] {
  const { spline, values, whole, regressionOn, remaining, rate, law } = fitFraction(signal, seed);
  const coarse = regressionOn(condensedTo(signal, COARSE_POINTS));
  const exact = predictions(coarse, values);
  const spread = Math.sqrt((seed.noise.variance * exact.length) / signal.time.length) / seed.regression.weights[0];
  const curves = Array.from({ length: REPLICATES }, () => {
    const observed = exact.map((value) => value + spread * random.normal());
    return remaining.map(rateCurveOf(spline, leastSquares({ ...coarse, observed }, values, RESAMPLING).values));
  });
  const limit = (level: number, pick: (a: number, b: number) => number): number[] =>
    rate.map((own, i) => pick(own, quantile(curves, level, (curve) => curve[i]) ?? own));
  const rmsr = Math.sqrt(sumOfSquares(whole, values, FINAL.integration) / signal.time.length);
  const [lower, upper] = [limit(0.025, Math.min), limit(0.975, Math.max)];
  return Number.isFinite(rmsr) ? { rmsr, remaining, rate, lower, upper, law } : undefined;
}

/** Parameters: the spline's, the oxygen demand, the lag and the resting level. */
function splinePredictor(law: SplineLaw, time: Float64Array): Predictor {
  const integrator = new BatchIntegrator(law);
  const { size } = law;
  const count = time.length;
  const columns = (): Float64Array => new Float64Array(count * (size + REACTOR_COLUMNS));
  const out = { substrate: time.slice(), biomass: time.slice(), bySubstrate: columns(), byBiomass: columns() };
  const at = new RatePoint();
  const gradient = (at.gradient = new Float64Array(size));

  return (values, predicted, jacobian, tolerance) => {
    const [demand, lag, level] = values.subarray(size);
    const batch = { grows: false, yield: 1, decay: 0, substrate: demand, biomass: 1 };
    const efforts = time.map((t) => warmUp(t, lag).effort);
    if (!integrator.run(values, batch, efforts, out, tolerance)) return false;
    const evaluate = law.bind(values);
    for (let i = 0; i < count; i++) {
      const { pace, paceByLag, effortByLag } = warmUp(time[i], lag);
      at.substrate = out.substrate[i];
      evaluate(at);
      predicted[i] = level + pace * at.rate;
      if (!jacobian) continue;
      for (let j = 0; j < size; j++)
        jacobian[j * count + i] = pace * (gradient[j] + at.bySubstrate * out.bySubstrate[j * count + i]);
      jacobian[size * count + i] = pace * at.bySubstrate * out.bySubstrate[(size + INITIAL_SUBSTRATE) * count + i];
      jacobian[(size + 1) * count + i] = at.rate * (paceByLag - pace * at.bySubstrate * effortByLag);
      jacobian[(size + 2) * count + i] = 1;
    }
    return true;
  };
}
