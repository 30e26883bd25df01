import { largest, smallest } from '../numerics/vectors';

/** The concentrations about which the samples say anything. */
export interface Coverage {
  /** The lowest sampled concentration that stands out from the noise. */
  low: number;
  high: number;
  /** The lowest concentration that any test got down to, resolved or not. */
  reached: number;
}

/** The lowest concentration over the highest, above which a test is narrow. */
export const NARROW_RANGE = 0.35;

/** True when the substrate never fell far enough for the rate's dependence on it to show. */
export function isNarrow({ reached, high }: Omit<Coverage, 'low'>): boolean {
  return reached > NARROW_RANGE * high;
}

export function isOutside({ low, high }: Coverage, substrate: number): boolean {
  return substrate < 0.95 * low || substrate > 1.05 * high;
}

/** From the substrate that a fit puts at the samples. Below `noise` a concentration cannot be told from none. */
export function coverageFrom(sampled: Float64Array, noise: number): Coverage {
  const high = largest(sampled);
  const floor = Math.min(Math.max(noise, 1e-4 * high), high / 2);
  return {
    low: Math.min(smallest(sampled.filter((level) => level >= floor)), 0.99 * high),
    high,
    reached: smallest(sampled),
  };
}
