import type { Fit } from '../fitting/fit';
import { Fitter, type RateProblem } from '../fitting/fitter';
import type { RateGuess } from '../fitting/law-start';
import { variablesOf, type Readings } from '../fitting/readings';
import { attempt, succeeded } from '../input/input-error';
import { PEAKED } from '../kinetics/shapes';
import { largest, mean, smallest } from '../numerics/vectors';
import { noiseOf, rank } from './scoring';

/** Between them these follow nearly any batch curve, so what they leave over is noise. */
const NOISE_MODELS = ['monod', 'haldane', PEAKED];
const NOISE_KNOTS = 5;
const ROUNDS = 4;
const FEW_READINGS = 6;

/** The best of the flexible fits and those given: its residuals stand for the noise when models are compared. */
export function referenceFit(fitter: Fitter, others: readonly Fit[]): Fit | undefined {
  const flexible = NOISE_MODELS.map((id) => attempt(() => fitter.fit(id, NOISE_KNOTS))).filter(succeeded);
  return rank(fitter.readings, [...others, ...flexible], 1).at(0);
}

/**
 * Gives every variable one sigma, on which all models are then scored. Unknown ones are estimated from the best
 * flexible fit, never from each model's own residuals, which would let a bad law excuse itself.
 */
export function fitterWithSharedErrors<Data extends Readings, Guess extends RateGuess>(
  problem: RateProblem<Data, Guess>,
  given: Data,
  models: readonly string[],
): Fitter<Data, Guess> {
  const unknown = variablesOf(given).filter((variable) => given.sigma[variable] === undefined);
  if (unknown.length === 0 || !given.inTime) return new Fitter(problem, given);

  const spreads = new Map(unknown.map((variable) => [variable, spreadOf(given, variable)]));
  const withSigma = (sigma: (variable: string) => number): Data => ({
    ...given,
    sigma: { ...given.sigma, ...Object.fromEntries(unknown.map((variable) => [variable, sigma(variable)])) },
  });
  let fitter = new Fitter(
    problem,
    withSigma((variable) => 0.02 * (spreads.get(variable)?.range ?? 1)),
  );

  for (let round = 0; round < ROUNDS; round++) {
    const current = fitter;
    const fits = models.map((id) => attempt(() => current.fit(id, NOISE_KNOTS))).filter(succeeded);
    const reference = referenceFit(current, fits);
    if (!reference) break;
    const { blocks } = noiseOf(current.readings, reference);
    const used = (variable: string): number => current.readings.sigma[variable] ?? 1;
    const estimate = (variable: string): number => {
      const { variance } = blocks[given.series.findIndex((series) => series.variable === variable)];
      return Math.max(used(variable) * Math.sqrt(variance), spreads.get(variable)?.floor ?? 0);
    };
    fitter = current.on(withSigma(estimate));
    const changes = variablesOf(given).map((variable) =>
      unknown.includes(variable) ? estimate(variable) / used(variable) : 1,
    );
    if (largest(changes) / smallest(changes) < 1.1) break;
  }
  return fitter;
}

/** The floor stops a variable with a handful of readings from being fitted exactly and then trusted without limit. */
function spreadOf(readings: Readings, variable: string): { range: number; floor: number } {
  const own = readings.series.filter((series) => series.variable === variable);
  const range = mean(own.map(({ values }) => largest(values) - smallest(values) || Math.abs(values[0]))) || 1;
  const few = own.every(({ values }) => values.length < FEW_READINGS) && variablesOf(readings).length > 1;
  return { range, floor: range * (few ? 0.005 : 1e-6) };
}
