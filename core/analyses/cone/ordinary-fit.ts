import { ratePredictor } from '../../fitting/rate-predictor';
import { lawById } from '../../kinetics/models';
import { bestSearch } from '../../numerics/least-squares';
import { evenlyWeighted, EXACT, positiveParameter, type Predictor } from '../../numerics/regression';
import { largest, mean } from '../../numerics/vectors';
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
  const regression = evenlyWeighted(parameters, predict, rate);
  const starts = [0.01, 0.3].map((share) => [muScale, share * ksScale]);
  const { values, rss } = bestSearch(regression, starts, EXACT);
  return { law, muMax: values[0], ks: values[1], rateError: Math.sqrt(rss / count) };
}
