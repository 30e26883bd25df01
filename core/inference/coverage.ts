/** The concentrations about which the samples say anything. */
export interface Coverage {
  /** The lowest sampled concentration that stands out from the noise. */
  low: number;
  high: number;
  /** The lowest concentration that any test got down to, resolved or not. */
  reached: number;
}

/** True when the substrate never fell far enough for the rate's dependence on it to show. */
export function isNarrow({ reached, high }: Omit<Coverage, 'low'>): boolean {
  return reached > 0.35 * high;
}

export function isOutside({ low, high }: Coverage, substrate: number): boolean {
  return substrate < 0.95 * low || substrate > 1.05 * high;
}
