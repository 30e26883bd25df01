import { effectiveParameters, movableIndices, type Fit, type Fitted } from '../fitting/fit';
import { observationCount, seriesRanges, silentCount, variablesOf, type Readings } from '../fitting/readings';
import { finiteOrNull, total } from '../numerics/vectors';
import { weightDoubt } from './error-growth';
import { assessNoise, type Block, type Noise } from './noise';
import type { FitScores } from './result-schemas';

function blocksOf(readings: Readings): Block[] {
  const ranges = seriesRanges(readings);
  return readings.series.map((series, i) => ({
    ...ranges[i],
    group: series.variable,
    inTime: series.logged ?? false,
    silent: silentCount(readings, series),
    sigmaKnown: readings.statedSigma[series.variable] !== undefined,
  }));
}

/** As if the weights were known. */
export function noiseUnderWeights(readings: Readings, fit: Fitted): Noise {
  return assessNoise(fit.regression, fit.values, movableIndices(fit), blocksOf(readings));
}

const noises = new WeakMap<Fitted, Noise>();

export function noiseOf(readings: Readings, fit: Fitted): Noise {
  const known = noises.get(fit);
  if (known) return known;
  const noise = noiseUnderWeights(readings, fit);
  noises.set(fit, noise);
  const ofGrowth = weightDoubt(readings, fit, noise);
  if (ofGrowth) noise.weightDoubt = ofGrowth.map((own, j) => own * (noise.weightDoubt?.[j] ?? 1));
  return noise;
}

/** The readings that say something about the size of the errors. */
export function informativeCount(readings: Readings): number {
  return observationCount(readings) - total(readings.series.map((series) => silentCount(readings, series)));
}

export function sigmasKnown(readings: Readings): boolean {
  return variablesOf(readings).every((variable) => readings.statedSigma[variable] !== undefined);
}

export function wrmsrOf({ rss, regression }: Fitted): number {
  return Math.sqrt(rss / regression.observed.length);
}

/** Infinite when there are too few readings for the small-sample term. `inflation` is the same for all models compared. */
export function aiccOf(readings: Readings, fit: Fitted, inflation: number): number {
  const known = sigmasKnown(readings);
  const count = known ? observationCount(readings) : informativeCount(readings);
  const unknowns = effectiveParameters(fit) + (known ? 0 : 1);
  if (count <= unknowns + 1) return Infinity;
  const { observed, weights } = fit.regression;
  // Below this, differences are rounding and integration error, not evidence.
  const floor = 1e-14 * observed.reduce((sum, value, i) => sum + (value * weights[i]) ** 2, 0);
  const misfit = known ? fit.rss : count * Math.log(Math.max(fit.rss, floor) / count);
  return misfit / inflation + 2 * unknowns + (2 * unknowns * (unknowns + 1)) / (count - unknowns - 1);
}

/** Two shapes often end at the same curve, and rounding must not decide their order. */
const ROUNDING = 1e-5;

/** Best first. Fits without an AICc come last, simplest first. */
export function rank<F extends Fitted>(readings: Readings, fits: readonly F[], inflation: number): F[] {
  const scores = new Map(fits.map((fit) => [fit, aiccOf(readings, fit, inflation)]));
  const score = (fit: F): number => scores.get(fit) ?? Infinity;
  return fits.toSorted(
    (a, b) =>
      (Math.abs(score(a) - score(b)) < ROUNDING ? 0 : score(a) - score(b)) ||
      effectiveParameters(a) - effectiveParameters(b) ||
      (Math.abs(a.rss - b.rss) < ROUNDING * a.rss ? 0 : a.rss - b.rss),
  );
}

/** What every analysis reports of a model that it has ranked. */
export function fitScores(fit: Fit, aicc: number): FitScores {
  return {
    model: fit.model,
    converged: fit.converged,
    wrmsr: wrmsrOf(fit),
    rss: fit.rss,
    aicc: finiteOrNull(aicc),
    effectiveParameters: effectiveParameters(fit),
  };
}
