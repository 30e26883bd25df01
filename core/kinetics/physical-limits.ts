import type { SeriesIdentity } from '../data/columns/series-identity';
import { speciesOf } from '../units/species';
import { SECONDS, type TimeUnit } from '../units/time';
import { conversionFactor } from '../units/unit';

/** Per day, and generous: they are to tell the impossible from the unusual. */
export const FASTEST_GROWTH = { nitrifiers: 2.5, any: 30 };

function feedsNitrifiers(substrate: SeriesIdentity | undefined): boolean {
  return speciesOf(substrate?.species).feeds !== undefined;
}

/** Per unit of the time column; no limit can be set if that is unknown. */
export function fastestGrowth(substrate: SeriesIdentity | undefined, timeUnit: TimeUnit | null): number {
  return timeUnit
    ? (FASTEST_GROWTH[feedsNitrifiers(substrate) ? 'nitrifiers' : 'any'] * SECONDS[timeUnit]) / SECONDS.d
    : Infinity;
}

/** The most biomass that a unit of substrate can make, in the units given. Infinite unless both are masses. */
export function highestYield(substrate: SeriesIdentity | undefined, substrateUnit = '', biomassUnit = ''): number {
  const [food, solids] = [substrateUnit, biomassUnit].map((unit) => conversionFactor(unit, 'mg/L'));
  const { isBreathed } = speciesOf(substrate?.species);
  const byMass = feedsNitrifiers(substrate) ? 0.25 : isBreathed ? 5 : substrate?.basis === 'COD' ? 1 : 1.5;
  return food && solids ? (byMass * food) / solids : Infinity;
}

/** In mg/(L·h). Even a pure-oxygen plant's sludge stays well below it. */
export const FASTEST_UPTAKE = 1000;
