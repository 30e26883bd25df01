import { nameInTest } from '../../../fitting/named-parameters';
import { tablePredictor } from '../../../fitting/rate-predictor';
import { reactorPredictor } from '../../../fitting/reactor-predictor';
import { findSeries } from '../../../fitting/readings';
import { lawById } from '../../../kinetics/models';
import type { RateFunction } from '../../../kinetics/rate-function';
import type { Process, Reactor, Term } from '../../../kinetics/reactor';
import { withRivals, type Rival } from '../../../kinetics/rivals';
import type { Predictor } from '../../../numerics/regression';
import { paceOf, type Study } from '../study/study';

/** `pace` is a test's activity over the reference test's, and `own` names a parameter that each test has for itself. */
export function batchReactor(
  law: RateFunction,
  parameters: readonly string[],
  { grows, rivals, hasProduct, pace }: { grows: boolean; rivals: readonly Rival[]; hasProduct: boolean; pace: number },
  own = (name: string): string => name,
): Reactor {
  const uptake = { name: 'uptake', law, parameters, substrate: 'S' };
  const product: Term[] = [
    { coefficient: own('P0') },
    { coefficient: { times: ['Yp', own('S0')] } },
    { coefficient: { factor: -1, times: ['Yp'] }, species: 'S' },
  ];
  const observations = {
    S: [{ species: 'S' }],
    ...(hasProduct && { P: product }),
    ...(grows && { X: [{ species: 'X' }] }),
  };
  const processes: Process[] = grows
    ? [
        { ...uptake, biomass: 'X', stoichiometry: { S: { factor: -pace, over: ['Y'] }, X: pace } },
        { name: 'decay', law: lawById('first-order'), parameters: ['b'], substrate: 'X', stoichiometry: { X: -pace } },
      ]
    : [{ ...uptake, biomass: pace, stoichiometry: { S: -1 } }];
  const species = { S: own('S0'), ...(grows && { X: own('X0') }) };
  return withRivals({ species, processes, observations }, rivals, 'S', own('slow0'));
}

/** The reactor of one test. The law's parameters come first among `names`. */
export function reactorOfTest(study: Study, test: number, law: RateFunction, names: readonly string[]): Reactor {
  const [grows, hasProduct] = [study.reactor === 'growth', findSeries(study, test, 'P') !== undefined];
  const kind = { grows, rivals: study.rivals, hasProduct, pace: paceOf(study, test) };
  return batchReactor(law, names.slice(0, law.size), kind, (name) => nameInTest(study, name, test));
}

export function batchPredictor(study: Study, law: RateFunction, names: readonly string[]): Predictor {
  if (study.reactor === 'rate-table') return tablePredictor(study, law);
  const reactors = study.tests.map((_, test) => reactorOfTest(study, test, law, names));
  return reactorPredictor(study, reactors, names);
}
