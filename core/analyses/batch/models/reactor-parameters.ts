import { nameInTest, restrict, type StartedParameter } from '../../../fitting/named-parameters';
import { findSeries, variablesOf } from '../../../fitting/readings';
import { rivalParameters } from '../../../fitting/rival-starts';
import type { LawParameter } from '../../../kinetics/laws';
import { present } from '../../../numerics/present';
import { linearParameter, positiveParameter } from '../../../numerics/regression';
import type { ReactorKind, Study } from '../study/study';
import type { FirstGuess } from './first-guess';

/** In lifetimes a test. Faster decay describes no sludge, and would only slow the search on data that make no sense. */
const FASTEST_DECAY = 10;

export function parameterName({ name }: LawParameter, reactor: ReactorKind): string {
  return name !== 'm' ? name : reactor === 'growth' ? 'muMax' : 'rMax';
}

export function reactorParameters(study: Study, guess: FirstGuess): StartedParameter[] {
  if (study.reactor === 'rate-table') return [];
  const grows = study.reactor === 'growth';
  const { productYield = 1 } = study.settings;
  const positive = (name: string, start: number): StartedParameter => ({ ...positiveParameter(name, start), start });
  const initial = guess.initial.flatMap(({ substrate, biomass, product }, test) => {
    const own = (name: string): string => nameInTest(study, name, test);
    return [
      positive(own('S0'), substrate),
      grows && positive(own('X0'), biomass),
      findSeries(study, test, 'P') && {
        ...linearParameter(own('P0'), substrate * guess.productYield, 0),
        start: product,
      },
    ];
  });
  return present<StartedParameter>([
    grows && positive('Y', guess.yield),
    grows && {
      ...linearParameter('b', 1 / guess.duration, 0, FASTEST_DECAY / guess.duration),
      start: guess.decay,
      upperIsSearchLimit: true,
    },
    variablesOf(study).includes('P') && {
      ...positive('Yp', guess.productYield),
      fixed: productYield === 'fit' ? undefined : productYield,
    },
    ...rivalParameters(study, study.rivals, guess.rivals, study.fastestGrowth),
    ...initial,
  ]).map((parameter) => restrict(parameter, study.settings));
}
