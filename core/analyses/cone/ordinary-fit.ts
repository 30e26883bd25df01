import { ratePredictor } from '../../fitting/rate-predictor';
import { lawById } from '../../kinetics/models';
import { leastSquares } from '../../numerics/least-squares';
import { EXACT, positiveParameter, type Predictor } from '../../numerics/regression';
import { largest, lowestBy, mean } from '../../numerics/vectors';
import type { Points } from './cone';
import { coordinate } from './points';

export interface OrdinaryFit {
  law: 'contois' | 'monod';
  muMax: number;
  ks: number;
  rateError: number;
}

/** Ordinary least squares of rate = μ(S, X) X on the rate alone. */
export function ordinaryFit(law: OrdinaryFit['law'], points: Points): OrdinaryFit {
  const [substrate, biomass, rate] = [0, 1, 2].map((axis) => coordinate(points, axis));
  const specific = ratePredictor(lawById(law), substrate, biomass);
  const count = rate.length;
  const predict: Predictor = (values, predicted, jacobian, tolerance) => {
    specific(values, predicted, jacobian, tolerance);
    for (let k = 0; k < count; k++) predicted[k] *= biomass[k];
    for (let i = 0; jacobian && i < 2 * count; i++) jacobian[i] *= biomass[i % count];
    return true;
  };
  const muScale = largest(rate) / largest(biomass);
  const ksScale = largest(substrate) / (law === 'contois' ? mean(biomass) : 1);
  const parameters = [positiveParameter('muMax', muScale), positiveParameter('Ks', ksScale)];
  const regression = { parameters, constraints: [], predict, observed: rate, weights: rate.map(() => 1) };
  const fits = [0.01, 0.3].map((share) =>
    leastSquares(regression, new Float64Array([muScale, share * ksScale]), EXACT),
  );
  const { values, rss } = lowestBy(fits, (fit) => fit.rss);
  return { law, muMax: values[0], ks: values[1], rateError: Math.sqrt(rss / count) };
}
