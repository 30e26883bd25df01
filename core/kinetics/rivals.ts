import { lawById } from './models';
import { speltOut, type Coefficient, type Reactor, type Term } from './reactor';

/** What else, besides the rate law, can shape a falling curve. */
export const RIVALS = ['slow-start', 'growth', 'residual', 'second-fraction'] as const;
export type Rival = (typeof RIVALS)[number];

export const RIVAL_NAMES: Record<Rival, string> = {
  'slow-start': 'a slow start',
  growth: 'growth that was not measured',
  residual: 'a level that is never removed',
  'second-fraction': 'a second, slow fraction',
};

/** These make the rate pick up as the test goes on, as inhibition does. The others change the tail. */
export function mimicsInhibition(rival: Rival): boolean {
  return rival === 'slow-start' || rival === 'growth';
}

function negated(coefficient: Coefficient = 1, times: string): Coefficient {
  const { factor, times: others, over } = speltOut(coefficient);
  return { factor: -factor, times: [...others, times], over };
}

/**
 * A reactor with rivals added for the process that uses `substrate`, whose readings bear the same name. They bring the
 * parameters `lag`; `growth`, the population's increase for each unit of substrate used; `residual`; and `kSlow`,
 * with the slow fraction's initial value named by `slowStart`.
 */
export function withRivals(
  reactor: Reactor,
  rivals: readonly Rival[],
  substrate: string,
  slowStart = 'slow0',
): Reactor {
  const species = { ...reactor.species };
  const observations = { ...reactor.observations };
  let processes = [...reactor.processes];
  if (rivals.includes('growth')) {
    processes = processes.map((process) => {
      const { biomass = 1, stoichiometry } = process;
      if (process.substrate !== substrate || typeof biomass !== 'number') return process;
      species.active = biomass;
      return { ...process, biomass: 'active', stoichiometry: { ...stoichiometry, active: 'growth' } };
    });
  }
  if (rivals.includes('second-fraction')) {
    species.slow = slowStart;
    processes.push({
      name: 'slow uptake',
      law: lawById('first-order'),
      parameters: ['kSlow'],
      substrate: 'slow',
      stoichiometry: { slow: -1 },
    });
    for (const [variable, terms] of Object.entries(observations)) {
      // What is reckoned from the substrate used, such as a product, counts the slow fraction's use too.
      const alike = terms
        .filter((term) => term.species === substrate)
        .flatMap(({ coefficient }): Term[] => [
          { coefficient, species: 'slow' },
          ...(variable === substrate ? [] : [{ coefficient: negated(coefficient, slowStart) }]),
        ]);
      observations[variable] = [...terms, ...alike];
    }
  }
  if (rivals.includes('residual')) observations[substrate] = [...observations[substrate], { coefficient: 'residual' }];
  return { species, processes, observations, lag: rivals.includes('slow-start') ? 'lag' : reactor.lag };
}

const PARAMETERS: Record<Rival, string> = {
  'slow-start': 'lag',
  growth: 'growth',
  residual: 'residual',
  'second-fraction': 'kSlow',
};

export const RIVAL_PARAMETERS = [...Object.values(PARAMETERS), 'slow0'];

export function rivalsAmong(parameterNames: readonly string[]): Rival[] {
  return RIVALS.filter((rival) => parameterNames.includes(PARAMETERS[rival]));
}
