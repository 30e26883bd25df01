import { attempt, succeeded } from '../../../input/input-error';
import { PEAKED } from '../../../kinetics/shapes';
import { largest, mean, smallest } from '../../../numerics/vectors';
import type { Fit } from '../../../fitting/fit';
import { Fitter } from './batch-fitter';
import { noiseOf, rank } from '../../../inference/scoring';
import { variablesOf, type Measured, type Study } from '../study/study';

/** Between them these follow nearly any batch curve, so what they leave over is noise. */
const NOISE_MODELS = ['monod', 'haldane', PEAKED];
const NOISE_KNOTS = 5;
const ROUNDS = 4;
const FEW_READINGS = 6;

/** The best of the flexible fits and those given: its residuals stand for the noise when models are compared. */
export function referenceFit(fitter: Fitter, others: readonly Fit[]): Fit | undefined {
  const flexible = NOISE_MODELS.map((id) => attempt(() => fitter.fit(id, NOISE_KNOTS))).filter(succeeded);
  return rank(fitter.study, [...others, ...flexible], 1).at(0);
}

/**
 * Gives every variable one sigma, on which all models are then scored. Unknown ones are estimated from the best
 * flexible fit, never from each model's own residuals, which would let a bad law excuse itself.
 */
export function fitterOnOneFooting(given: Study, models: readonly string[]): Fitter {
  const unknown = variablesOf(given).filter((variable) => given.sigma[variable] === undefined);
  if (unknown.length === 0 || given.reactor === 'rate-table') return new Fitter(given);

  const spreads = new Map(unknown.map((variable) => [variable, spreadOf(given, variable)]));
  const withSigma = (sigma: (variable: Measured) => number): Study => ({
    ...given,
    sigma: { ...given.sigma, ...Object.fromEntries(unknown.map((variable) => [variable, sigma(variable)])) },
  });
  let fitter = new Fitter(withSigma((variable) => 0.02 * (spreads.get(variable)?.range ?? 1)));

  for (let round = 0; round < ROUNDS; round++) {
    const current = fitter;
    const fits = models.map((id) => attempt(() => current.fit(id, NOISE_KNOTS))).filter(succeeded);
    const reference = referenceFit(current, fits);
    if (!reference) break;
    const { blocks } = noiseOf(current.study, reference);
    const used = (variable: Measured): number => current.study.sigma[variable] ?? 1;
    const estimate = (variable: Measured): number => {
      const { variance } = blocks[given.series.findIndex((series) => series.variable === variable)];
      return Math.max(used(variable) * Math.sqrt(variance), spreads.get(variable)?.floor ?? 0);
    };
    fitter = new Fitter(withSigma(estimate), current.pilot);
    const changes = variablesOf(given).map((variable) =>
      unknown.includes(variable) ? estimate(variable) / used(variable) : 1,
    );
    if (largest(changes) / smallest(changes) < 1.1) break;
  }
  return fitter;
}

/** The floor stops a variable with a handful of readings from being fitted exactly and then trusted without limit. */
function spreadOf(study: Study, variable: Measured): { range: number; floor: number } {
  const own = study.series.filter((series) => series.variable === variable);
  const range = mean(own.map(({ values }) => largest(values) - smallest(values) || Math.abs(values[0]))) || 1;
  const few = own.every(({ values }) => values.length < FEW_READINGS) && variablesOf(study).length > 1;
  return { range, floor: range * (few ? 0.005 : 1e-6) };
}
