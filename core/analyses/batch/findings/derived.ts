import { valueNamed, type Fit } from '../../../fitting/fit';
import { nameInTest } from '../../../fitting/named-parameters';
import type { Ensemble, Member } from '../../../inference/ensemble';
import { pinsDown, type Interval, type Quantity } from '../../../inference/quantity';
import { netGrowth } from '../../../study/mixed-tank';
import { isProductOnly, type Study } from '../study/study';
import { populationIn } from './plant-design';

/** Quantities that follow from several parameters. Each is open at the top if a parameter that it needs is. */
export function derivedQuantities(
  study: Study,
  fit: Fit,
  best: Member,
  parameters: Record<string, Quantity>,
  ensemble?: Ensemble,
): Record<string, Quantity> | undefined {
  const own = (name: string): string => nameInTest(study, name, 0);
  const derive = (of: (value: (name: string) => number, member: Member) => number, needs?: Quantity): Quantity => {
    const at = (member: Member): number => of((name) => valueNamed(fit, name, member.values) ?? 0, member);
    const ends = ensemble?.interval(at);
    const interval: Interval | undefined = ends && needs?.interval?.[1] === null ? [ends[0], null] : ends;
    const identifiable = interval ? pinsDown(interval) : needs?.identifiable === true;
    const advice = identifiable ? undefined : needs?.advice;
    return { value: at(best), standardError: null, interval, identifiable, advice };
  };
  const derived: Record<string, Quantity> = {};
  if (study.rivals.includes('growth'))
    derived.netGrowthRate = derive((value, { curve }) => value('growth') * curve(value(own('S0'))), parameters.growth);
  // Faster growth makes up for faster decay, so their difference may be known where neither is.
  if (study.reactor === 'growth' && ensemble && !parameters.b.identifiable)
    derived.netGrowthRate = derive((value, member) => netGrowth(populationIn(fit, member, value(own('S0')))));
  if (study.tests.length === 1 && isProductOnly(study)) {
    const made = (value: (name: string) => number): number =>
      value('P0') + value('Yp') * (value('S0') + value('slow0'));
    derived.ultimateProduct = {
      ...derive(made, parameters.slow0 && !parameters.slow0.identifiable ? parameters.slow0 : parameters.S0),
      advice: 'Keep measuring until the product has levelled off.',
    };
  }
  return Object.keys(derived).length > 0 ? derived : undefined;
}
