import { InputError } from '../../../input/input-error';
import type { LawParameter } from '../../../kinetics/laws';
import { linearParameter, positiveParameter, type Parameter } from '../../../numerics/regression';
import type { Pilot } from './first-guess';
import { findSeries, relativeSludge, variablesOf, type Reactor, type Study } from '../study/study';

/** A batch model's vector is the law's parameters, then Y, b and Yp, then S0, X0 and P0 for each test. */
export const SHARED = { Y: 0, b: 1, Yp: 2 } as const;
export const INITIAL = { S0: 0, X0: 1, P0: 2 } as const;

/** In lifetimes a test. Faster decay describes no sludge, and would only slow the search on data that make no sense. */
const FASTEST_DECAY = 10;

export function initialOffset(test: number): number {
  return 3 + 3 * test;
}

export function parameterName({ name }: LawParameter, reactor: Reactor): string {
  return name !== 'm' ? name : reactor === 'growth' ? 'muMax' : 'rMax';
}

/** `S0_2` is the second test's S0. */
export function baseName(name: string): string {
  return name.replace(/_\d+$/, '');
}

export function fixedValue({ settings }: Study, name: string): number | undefined {
  return settings.fixed?.[name] ?? settings.fixed?.[baseName(name)];
}

/** Applies what the user has fixed or bounded. */
export function restrict(parameter: Parameter, study: Study): Parameter {
  const { name, logarithmic } = parameter;
  const fixed = fixedValue(study, name);
  // A product probe may have a negative offset, but only if the user says so.
  const floor = logarithmic ? Number.MIN_VALUE : baseName(name) === 'P0' ? -Infinity : parameter.lower;
  if (fixed !== undefined) {
    if (fixed >= floor || (name === 'beta' && fixed === 0)) return { ...parameter, fixed };
    throw new InputError(`${name} cannot be fixed at ${fixed}: it must be ${logarithmic ? 'above' : 'at least'} 0.`);
  }
  const bounds = study.settings.bounds?.[name] ?? study.settings.bounds?.[baseName(name)];
  if (!bounds) return parameter;
  const lower = bounds[0] !== null && bounds[0] >= floor ? bounds[0] : parameter.lower;
  const upper = bounds[1] ?? parameter.upper;
  if (!(lower < upper)) throw new InputError(`The bounds on ${name} leave no allowed value.`);
  return { ...parameter, lower, upper, power: undefined };
}

/** Slots that this reactor does not use are unnamed and held, so that every batch model has one layout. */
function unused(fixed: number): Parameter {
  return { ...linearParameter('', 1), fixed };
}

export function reactorParameters(study: Study, pilot: Pilot): Parameter[] {
  if (study.reactor === 'rate-table') return [];
  const grows = study.reactor === 'growth';
  const user = (parameter: Parameter): Parameter => restrict(parameter, study);
  const { productYield = 1 } = study.settings;
  const product = positiveParameter('Yp', pilot.productYield);
  const initial = study.tests.flatMap((_, test) => {
    const suffix = study.tests.length > 1 ? `_${test + 1}` : '';
    const { substrate, biomass } = pilot.initial[test];
    return [
      user(positiveParameter(`S0${suffix}`, substrate)),
      grows ? user(positiveParameter(`X0${suffix}`, biomass)) : unused(relativeSludge(study, test)),
      findSeries(study, test, 'P')
        ? user(linearParameter(`P0${suffix}`, substrate * pilot.productYield, 0))
        : unused(0),
    ];
  });
  return [
    grows ? user(positiveParameter('Y', pilot.yield)) : unused(1),
    grows ? user(linearParameter('b', 1 / pilot.duration, 0, FASTEST_DECAY / pilot.duration)) : unused(0),
    variablesOf(study).includes('P')
      ? user(productYield === 'fit' ? product : { ...product, fixed: productYield })
      : unused(1),
    ...initial,
  ];
}

export function reactorStart(study: Study, pilot: Pilot): number[] {
  if (study.reactor === 'rate-table') return [];
  const initial = pilot.initial.flatMap(({ substrate, biomass, product }) => [substrate, biomass, product]);
  return [pilot.yield, pilot.decay, pilot.productYield, ...initial];
}
