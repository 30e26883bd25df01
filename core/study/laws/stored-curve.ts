import type { Quantity } from '../../inference/quantity';
import { isSpline, lawById } from '../../kinetics/models';
import { rateCurveOf, type RateCurve } from '../../kinetics/rate-function';
import { bSplineBasis } from '../../numerics/b-spline';
import { largest, total } from '../../numerics/vectors';

/** A model as a result stores it. */
interface StoredFit {
  model: string;
  parameters: Record<string, Quantity>;
  spline?: { knots: number[]; coefficients: number[] };
}

export function constantsOf({ model, parameters }: StoredFit): number[] {
  return lawById(model).parameters.map(
    ({ name }) => (name === 'm' ? (parameters.muMax ?? parameters.rMax) : parameters[name]).value,
  );
}

/** A stored fit as a function again. A spline is defined only up to its last knot. */
export function curveOf(fit: StoredFit, biomass = 1): RateCurve {
  if (!isSpline(fit.model)) return rateCurveOf(lawById(fit.model), new Float64Array(constantsOf(fit)), biomass);
  const { knots = [], coefficients = [] } = fit.spline ?? {};
  return (substrate) =>
    total(coefficients.map((weight, i) => weight * bSplineBasis(knots, i, Math.min(substrate, largest(knots)))));
}
