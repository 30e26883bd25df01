import { integrateBatch } from '../kinetics/batch-integrator';
import { concatenate, largest, smallest } from '../numerics/vectors';
import type { Fit } from '../fitting/fit';
import { batchOf } from '../analyses/batch/models/predictors';
import type { Study } from '../analyses/batch/study/study';

/** The concentrations about which the samples say anything. */
export interface Coverage {
  /** The lowest sampled concentration that stands out from the noise. */
  low: number;
  high: number;
  /** The lowest concentration that any test got down to, resolved or not. */
  reached: number;
}

export function coverageOf(study: Study, fit: Fit): Coverage {
  if (study.reactor === 'rate-table') {
    const positive = concatenate(study.series.map(({ axis }) => axis)).filter((substrate) => substrate > 0);
    return { low: smallest(positive), high: largest(positive), reached: smallest(positive) };
  }
  const sampled = concatenate(
    study.series
      .filter(({ variable }) => variable !== 'X')
      .map(
        ({ test, axis }) =>
          integrateBatch(fit.law, fit.values, batchOf(study, fit.law, fit.values, test), axis).substrate,
      ),
  );
  const high = largest(sampled);
  const noiseLevel = Math.min(Math.max(study.sigma.S ?? study.sigma.P ?? 0, 1e-4 * high), high / 2);
  return { low: smallest(sampled.filter((substrate) => substrate >= noiseLevel)), high, reached: smallest(sampled) };
}

/** True when the substrate never fell far enough for the rate's dependence on it to show. */
export function isNarrow({ reached, high }: Omit<Coverage, 'low'>): boolean {
  return reached > 0.35 * high;
}

export function isOutside({ low, high }: Coverage, substrate: number): boolean {
  return substrate < 0.95 * low || substrate > 1.05 * high;
}
