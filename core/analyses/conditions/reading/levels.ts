import { groups } from 'd3-array';
import { mean } from '../../../numerics/vectors';
import type { RatePoint } from '../result';

/** The rates at one dose, temperature or day. */
export interface Level {
  condition: number;
  rates: number[];
  meanRate: number;
}

/** In ascending order. */
export function levelsOf(points: readonly Pick<RatePoint, 'condition' | 'rate'>[]): Level[] {
  return groups(points, ({ condition }) => condition)
    .map(([condition, own]) => {
      const rates = own.map(({ rate }) => rate);
      return { condition, rates, meanRate: mean(rates) };
    })
    .sort((a, b) => a.condition - b.condition);
}
