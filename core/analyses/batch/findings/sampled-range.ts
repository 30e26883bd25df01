import { namesOf, type Fit } from '../../../fitting/fit';
import { coverageFrom, type Coverage } from '../../../inference/coverage';
import { ReactorModel } from '../../../kinetics/reactor-model';
import { concatenate, largest, smallest } from '../../../numerics/vectors';
import { reactorOfTest } from '../models/reactors';
import type { Study } from '../study/study';

export function coverageOf(study: Study, fit: Fit): Coverage {
  if (study.reactor === 'rate-table') {
    const positive = concatenate(study.series.map(({ axis }) => axis)).filter((substrate) => substrate > 0);
    return { low: smallest(positive), high: largest(positive), reached: smallest(positive) };
  }
  const sampled = concatenate(
    study.series
      .filter(({ variable }) => variable !== 'X')
      .map(({ test, axis }) => substrateCourse(study, fit, test, axis)),
  );
  return coverageFrom(sampled, Math.max(study.sigma.S ?? study.sigma.P ?? 0, detectionLimit(study)));
}

/** The substrate that the rate law acts on, which need not be all that is measured. */
export function substrateCourse(study: Study, fit: Fit, test: number, times: Float64Array): Float64Array {
  const reactor = { ...reactorOfTest(study, test, fit.law, namesOf(fit)), observations: { S: [{ species: 'S' }] } };
  return new ReactorModel(reactor, namesOf(fit)).course(fit.values, 'S', times);
}

function detectionLimit({ series }: Study): number {
  return largest([
    0,
    ...series.flatMap(({ variable, limits }) => (variable === 'S' && limits ? smallest(limits) : [])),
  ]);
}
