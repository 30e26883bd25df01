import { isSplineFit, type Fit } from '../fitting/fit';
import { rateCurveOf, type RateCurve } from '../kinetics/rate-function';
import { finiteOrNull } from '../numerics/vectors';
import type { Coverage } from './coverage';
import type { Interval } from './quantity';

/** One set of kinetics that the data allow. */
export interface Member {
  curve: RateCurve;
  values: Float64Array;
}

export interface Band {
  value: number[];
  lower: number[];
  upper: number[];
}

/** The fit with the alternatives that the data allow; any quantity derived from the kinetics gets its band here. */
export class Ensemble {
  readonly best: Member;
  private readonly families: Member[][];
  private readonly extremes: Member[];

  constructor(
    fit: Fit,
    replicates: readonly Float64Array[],
    extremes: readonly Float64Array[],
    coverage: Coverage,
    biomass: number,
  ) {
    const member = (values: Float64Array): Member => ({ values, curve: rateCurveOf(fit.law, values, biomass) });
    this.best = member(fit.values);
    this.extremes = extremes.map(member);
    const resampled = replicates.map(member);
    // Refits leave a spline where it started below the samples, so there its band comes from the shape alone.
    const startsConvex = isSplineFit(fit) && fit.law.shape.curvature[0] > 0;
    this.families = isSplineFit(fit)
      ? [slowestBelow(startsConvex), fastestBelow].map((extend) =>
          resampled.map(({ values, curve }) => ({ values, curve: extend(curve, coverage.low) })),
        )
      : [resampled];
  }

  /** Pointwise 95 % limits, widened to hold the fit itself and the ends of the profile intervals. */
  band(derive: (member: Member) => number[]): Band {
    const value = derive(this.best);
    const [lower, upper] = [[...value], [...value]];
    const include = (i: number, candidate: number): void => {
      if (candidate < lower[i]) lower[i] = candidate;
      if (candidate > upper[i]) upper[i] = candidate;
    };
    for (const family of this.families.filter((members) => members.length > 0)) {
      const derived = family.map(derive);
      const column = new Float64Array(family.length);
      const tail = Math.floor(0.025 * (family.length - 1));
      for (let i = 0; i < value.length; i++) {
        for (let k = 0; k < derived.length; k++) column[k] = derived[k][i];
        column.sort();
        include(i, column[tail]);
        include(i, column[column.length - 1 - tail]);
      }
    }
    for (const member of this.extremes) derive(member).forEach((candidate, i) => include(i, candidate));
    return { value, lower, upper };
  }

  /** The band of one number. */
  interval(derive: (member: Member) => number): Interval {
    const { lower, upper } = this.band((member) => [derive(member)]);
    return [finiteOrNull(lower[0]), finiteOrNull(upper[0])];
  }
}

/** A concave curve lies above its chord from the origin; one with a threshold may be nil. */
function slowestBelow(startsConvex: boolean): (curve: RateCurve, low: number) => RateCurve {
  return (curve, low) => (substrate) =>
    substrate >= low ? curve(substrate) : startsConvex ? 0 : (curve(low) * substrate) / low;
}

/** It lies below its tangent at the lowest sample, or below the chord if it is convex there. */
function fastestBelow(curve: RateCurve, low: number): RateCurve {
  const atLow = curve(low);
  const slope = Math.min((curve(1.01 * low) - atLow) / (0.01 * low), atLow / low);
  return (substrate) => (substrate >= low || substrate <= 0 ? curve(substrate) : atLow - slope * (low - substrate));
}
