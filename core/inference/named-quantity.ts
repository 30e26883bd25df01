import { effectiveParameters, namesOf, type Fitted } from '../fitting/fit';
import type { Readings } from '../fitting/readings';
import { dropProbability } from '../numerics/distributions';
import { finiteOrNull, largest } from '../numerics/vectors';
import { standardError, type Noise } from './noise';
import { profileInterval } from './profile';
import { fixedQuantity, hull, pinsDown, type Quantity } from './quantity';
import { noiseOf } from './scoring';

/** A parameter of any fit, with its profile interval. */
export function namedQuantity(fit: Fitted, noise: Noise, name: string): Quantity {
  const index = namesOf(fit).indexOf(name);
  const value = fit.values[index];
  if (fit.regression.parameters[index].fixed !== undefined) return fixedQuantity(value);
  const { interval } = profileInterval(fit.regression, fit, noise, index);
  return {
    value,
    standardError: finiteOrNull(standardError(noise, index)),
    interval,
    identifiable: pinsDown(interval),
  };
}

/** For a fit whose form was chosen from the same readings: every interval becomes about `factor` times as wide. */
export function widened(noise: Noise, factor: number): Noise {
  return { ...noise, weightDoubt: noise.columns.map((_, j) => (noise.weightDoubt?.[j] ?? 1) * factor ** 2) };
}

/** The first one's value, with an interval that holds all of theirs. */
export function spanning([first, ...others]: readonly Quantity[]): Quantity {
  if (first.fixed || others.length === 0) return first;
  const interval = hull([first, ...others].map((own) => own.interval ?? [null, null]));
  return { ...first, interval, identifiable: first.identifiable && pinsDown(interval) };
}

/** The chance that a richer model would gain this much by luck, were the plainer one true. */
export function gainProbability(
  readings: Readings,
  plain: Fitted,
  richer: Fitted,
  extra = Math.max(effectiveParameters(richer) - effectiveParameters(plain), 1),
): number {
  const { variance, degrees } = noiseOf(readings, richer);
  const { observed, weights } = richer.regression;
  // Noise-free readings leave only rounding, which is no evidence.
  const floor = 1e-10 * largest(observed.map((value, i) => (value * weights[i]) ** 2));
  return dropProbability((plain.rss - richer.rss) / Math.max(variance, floor), extra, degrees);
}
