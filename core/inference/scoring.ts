import { assessNoise, type Block, type Noise } from './noise';
import { effectiveParameters, movableIndices, type Fit } from '../fitting/fit';
import { observationCount, seriesRanges, variablesOf, type Study } from '../analyses/batch/study/study';

function blocksOf(study: Study): Block[] {
  const ranges = seriesRanges(study);
  return study.series.map(({ variable }, i) => ({
    ...ranges[i],
    group: variable,
    inTime: study.reactor !== 'rate-table',
    sigmaKnown: study.settings.sigma?.[variable] !== undefined,
  }));
}

const noises = new WeakMap<Fit, Noise>();

export function noiseOf(study: Study, fit: Fit): Noise {
  const noise = noises.get(fit) ?? assessNoise(fit.regression, fit.values, movableIndices(fit), blocksOf(study));
  noises.set(fit, noise);
  return noise;
}

export function sigmasKnown(study: Study): boolean {
  return variablesOf(study).every((variable) => study.settings.sigma?.[variable] !== undefined);
}

export function wrmsrOf({ rss, regression }: Fit): number {
  return Math.sqrt(rss / regression.observed.length);
}

/** Infinite when there are too few readings for the small-sample term. `inflation` is the same for all models compared. */
export function aiccOf(study: Study, fit: Fit, inflation: number): number {
  const count = observationCount(study);
  const known = sigmasKnown(study);
  const unknowns = effectiveParameters(fit) + (known ? 0 : 1);
  if (count <= unknowns + 1) return Infinity;
  const { observed, weights } = fit.regression;
  // Below this, differences are rounding and integration error, not evidence.
  const floor = 1e-14 * observed.reduce((sum, value, i) => sum + (value * weights[i]) ** 2, 0);
  const misfit = known ? fit.rss : count * Math.log(Math.max(fit.rss, floor) / count);
  return misfit / inflation + 2 * unknowns + (2 * unknowns * (unknowns + 1)) / (count - unknowns - 1);
}

/** Best first. Fits without an AICc come last, simplest first. */
export function rank<F extends Fit>(study: Study, fits: readonly F[], inflation: number): F[] {
  const scores = new Map(fits.map((fit) => [fit, aiccOf(study, fit, inflation)]));
  const score = (fit: F): number => scores.get(fit) ?? Infinity;
  return fits.toSorted(
    (a, b) => score(a) - score(b) || effectiveParameters(a) - effectiveParameters(b) || a.rss - b.rss,
  );
}
