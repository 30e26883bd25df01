/** The inputs and outputs of one evaluation of a rate law. One object is reused, so the integrator allocates nothing. */
export class RatePoint {
  substrate = NaN;
  biomass = NaN;
  rate = NaN;
  bySubstrate = NaN;
  /** Left at zero by laws that do not depend on biomass. */
  byBiomass = 0;
  /** Derivatives by parameter are written to `gradient` from `offset` on; null when they are not wanted. */
  gradient: Float64Array | null = null;
  offset = 0;

  /** Stores a law's result, with its derivatives by up to three parameters. */
  set(rate: number, bySubstrate: number, first: number, second = 0, third = 0): void {
    this.rate = rate;
    this.bySubstrate = bySubstrate;
    const { gradient, offset } = this;
    if (gradient === null) return;
    gradient[offset] = first;
    gradient[offset + 1] = second;
    gradient[offset + 2] = third;
  }
}

/** Room that a gradient needs, since `RatePoint.set` always writes three entries. */
export function gradientLength(law: RateFunction): number {
  return Math.max(law.size, 3);
}

export interface RateFunction {
  /** The number of parameters; they are the first entries of any vector passed to `bind`. */
  size: number;
  bind(values: Float64Array): (at: RatePoint) => void;
}

export type RateCurve = (substrate: number) => number;

export function rateCurveOf(law: RateFunction, values: Float64Array, biomass = 1): RateCurve {
  const evaluate = law.bind(values);
  const at = new RatePoint();
  at.biomass = biomass;
  return (substrate) => {
    if (substrate <= 0) return 0;
    at.substrate = substrate;
    evaluate(at);
    return at.rate;
  };
}
