import { blockMeans, dot, type Numbers } from '../numerics/vectors';

export interface Autocorrelation {
  lagOne: number;
  /** How many readings carry the information of one independent reading; 1 unless the evidence says otherwise. */
  inflation: number;
}

const FEWEST = 12;
const FEWEST_BLOCKS = 24;
/** One-sided, 1 %: widening intervals for chance patterns would cost more than it protects. */
const SIGNIFICANT = 2.33;
/** Above this the AR(1) formula is too touchy, and longer blocks may lower its estimate. */
const SMOOTH = 0.8;
/** Fewer blocks give a noisier estimate, so they raise it only by a clear margin. */
const CLEARLY_MORE = 1.6;

export function lagOneCorrelation(values: Numbers): number {
  let product = 0;
  for (let i = 1; i < values.length; i++) product += values[i] * values[i - 1];
  return product / dot(values, values) || 0;
}

/**
 * Judges residuals in time order, from which `fitted` parameters have been estimated. Block means are examined too:
 * a probe's slow drift can hide under its fast noise, and a filtered signal is smoother from one reading
 * to the next than it is over the long run.
 */
export function assessAutocorrelation(residuals: Float64Array, fitted: number): Autocorrelation {
  const lagOne = lagOneCorrelation(residuals);
  const meanSquare = dot(residuals, residuals) / residuals.length;
  let inflation = 1;
  let wasSmooth = false;
  for (let length = 1; residuals.length / length >= (length === 1 ? FEWEST : FEWEST_BLOCKS); length *= 4) {
    const means = blockMeans(residuals, length);
    const seen = lagOneCorrelation(means);
    if (!wasSmooth && seen < SIGNIFICANT / Math.sqrt(means.length)) continue;
    const varianceRatio = (length * dot(means, means)) / means.length / meanSquare;
    const estimate = varianceRatio * firstOrderInflation(Math.max(seen, 0), means.length, fitted);
    const overrules = inflation === 1 || estimate > CLEARLY_MORE * inflation || (wasSmooth && estimate < inflation);
    if (overrules) inflation = Math.max(estimate, 1);
    wasSmooth = seen > SMOOTH;
  }
  return { lagOne, inflation: Math.min(inflation, residuals.length) };
}

/** The long-run variance of an AR(1) process over the residuals' variance. */
function firstOrderInflation(seen: number, count: number, fitted: number): number {
  // Fitting absorbs the slowest part of the noise, so residuals look less correlated than the noise is.
  const corrected = Math.min(seen + (fitted * (1 + seen) + 2 * seen) / count, 1 - 1 / count);
  return (1 - seen * seen) / (1 - corrected) ** 2;
}

/** A smaller widening of the intervals is applied, but is not worth a warning. */
export const NOTABLE_WIDENING = 1.1;
