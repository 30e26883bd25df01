import { peakOf, substrateAtRate } from '../kinetics/curve-features';
import type { RateCurve } from '../kinetics/rate-function';

/** A population in a completely mixed tank. All rates are in one unit of time, and sludge ages in the same. */
export interface Population {
  highestGrowth: number;
  decay: number;
  /** The lowest concentration at which it grows at a rate. Infinite if it never does. */
  substrateFor(growth: number): number;
}

/** Under any rate law, fed with at most the influent's concentration. */
export function populationOn(curve: RateCurve, decay: number, influent: number): Population {
  const peak = peakOf(curve, influent);
  return { highestGrowth: peak.rate, decay, substrateFor: (growth) => substrateAtRate(curve, growth, peak) };
}

export function netGrowth({ highestGrowth, decay }: Population): number {
  return highestGrowth - decay;
}

export function washoutAge(population: Population): number {
  return netGrowth(population) > 0 ? 1 / netGrowth(population) : Infinity;
}

/** The tank settles where growth makes up for wasting and decay. Of two such concentrations only the lower is stable. */
export function effluentAt(population: Population, sludgeAge: number): number {
  return population.substrateFor(1 / sludgeAge + population.decay);
}
