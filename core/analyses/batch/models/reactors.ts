import { nameInTest } from '../../../fitting/named-parameters';
import { tablePredictor } from '../../../fitting/rate-predictor';
import { reactorPredictor } from '../../../fitting/reactor-predictor';
import { findSeries } from '../../../fitting/readings';
import { lawById } from '../../../kinetics/models';
import type { RateFunction } from '../../../kinetics/rate-function';
import type { Reactor, Term } from '../../../kinetics/reactor';
import { withRivals } from '../../../kinetics/rivals';
import type { Predictor } from '../../../numerics/regression';
import { paceOf, type Study } from '../study/study';

/** The reactor of one test. The law's parameters come first among `names`. */
export function reactorOfTest(study: Study, test: number, law: RateFunction, names: readonly string[]): Reactor {
  return withRivals(plainReactor(study, test, law, names), study.rivals, 'S', nameInTest(study, 'slow0', test));
}

function plainReactor(study: Study, test: number, law: RateFunction, names: readonly string[]): Reactor {
  const own = (name: string): string => nameInTest(study, name, test);
  const uptake = { name: 'uptake', law, parameters: names.slice(0, law.size), substrate: 'S' };
  const product: Term[] = [
    { coefficient: own('P0') },
    { coefficient: { times: ['Yp', own('S0')] } },
    { coefficient: { factor: -1, times: ['Yp'] }, species: 'S' },
  ];
  const observations = { S: [{ species: 'S' }], ...(findSeries(study, test, 'P') && { P: product }) };
  const pace = paceOf(study, test);
  if (study.reactor !== 'growth')
    return {
      species: { S: own('S0') },
      processes: [{ ...uptake, biomass: pace, stoichiometry: { S: -1 } }],
      observations,
    };
  return {
    species: { S: own('S0'), X: own('X0') },
    processes: [
      { ...uptake, biomass: 'X', stoichiometry: { S: { factor: -pace, over: ['Y'] }, X: pace } },
      { name: 'decay', law: lawById('first-order'), parameters: ['b'], substrate: 'X', stoichiometry: { X: -pace } },
    ],
    observations: { ...observations, X: [{ species: 'X' }] },
  };
}

export function batchPredictor(study: Study, law: RateFunction, names: readonly string[]): Predictor {
  if (study.reactor === 'rate-table') return tablePredictor(study, law);
  return reactorPredictor(
    study,
    study.tests.map((_, test) => reactorOfTest(study, test, law, names)),
    names,
  );
}
