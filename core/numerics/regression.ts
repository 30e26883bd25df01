/** One unknown of a model. The optimiser works on value / scale, or on its logarithm. */
export interface Parameter {
  name: string;
  scale: number;
  logarithmic: boolean;
  lower: number;
  upper: number;
  /** Held at this value instead of estimated. */
  fixed?: number;
  /** `upper` only ends the search. Whatever has to push this parameter there has found no limit of its own. */
  upperIsSearchLimit?: boolean;
  /** A spline's coefficient, which counts as no parameter while the shape holds it at zero. */
  ofSpline?: boolean;
  /** For a constant whose unit is another parameter's power (Moser's Ks): its scale is `base` to that power. */
  power?: { of: number; base: number };
}

/**
 * Writes the predictions and, if asked, their derivatives (one column per parameter, column after column).
 * Returns false where the model cannot be evaluated.
 */
export type Predictor = (
  values: Float64Array,
  predictions: Float64Array,
  jacobian: Float64Array | null,
  tolerance: number,
) => boolean;

export interface Regression {
  parameters: readonly Parameter[];
  /** Each row·values must stay at or above zero. Rows may involve only free, non-logarithmic parameters. */
  constraints: readonly Float64Array[];
  predict: Predictor;
  observed: Float64Array;
  /** 1 / sigma for each observation. */
  weights: Float64Array;
  /** For an observation known only to lie below a limit, that limit; NaN for the others. */
  limits?: Float64Array;
}

export interface Estimate {
  values: Float64Array;
  /** The weighted sum of squares. */
  rss: number;
  converged: boolean;
}

export interface Precision {
  /** Relative error allowed to the predictor. */
  integration: number;
  /** The search ends when a step promises less than this fraction of the sum of squares. */
  improvement: number;
  iterations: number;
}

export const EXPLORING: Precision = { integration: 1e-5, improvement: 1e-4, iterations: 40 };
export const RESAMPLING: Precision = { integration: 1e-6, improvement: 2e-5, iterations: 40 };
export const FINAL: Precision = { integration: 1e-8, improvement: 1e-9, iterations: 300 };
/** For models in closed form, where no integration error limits the optimum. */
export const EXACT: Precision = { integration: 1e-9, improvement: 1e-14, iterations: 300 };

/** A positive parameter, searched on a log scale from a billionth to a million times its typical size. */
export function positiveParameter(name: string, scale: number): Parameter {
  return { name, scale, logarithmic: true, lower: scale * 1e-9, upper: scale * 1e6 };
}

export function linearParameter(name: string, scale: number, lower = -Infinity, upper = Infinity): Parameter {
  return { name, scale, logarithmic: false, lower, upper };
}

export function freeIndices(parameters: readonly Parameter[]): number[] {
  return parameters.flatMap((parameter, index) => (parameter.fixed === undefined ? [index] : []));
}

export function withFixed(regression: Regression, index: number, fixed: number): Regression {
  return { ...regression, parameters: regression.parameters.map((p, i) => (i === index ? { ...p, fixed } : p)) };
}

export function predictions(regression: Regression, values: Float64Array): Float64Array {
  const predicted = new Float64Array(regression.observed.length);
  if (!regression.predict(values, predicted, null, FINAL.integration)) predicted.fill(NaN);
  return predicted;
}

/** Readings that all have the same error. */
export function evenlyWeighted(
  parameters: readonly Parameter[],
  predict: Predictor,
  observed: Float64Array,
  sigma = 1,
): Regression {
  return { parameters, constraints: [], predict, observed, weights: observed.map(() => 1 / sigma) };
}
