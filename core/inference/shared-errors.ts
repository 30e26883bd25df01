import { fitted, type Fitted } from '../fitting/fit';
import { seriesRanges, silentCount, silentReadings, variablesOf, weightsOf, type Readings } from '../fitting/readings';
import { predictions, type Precision } from '../numerics/regression';
import { concatenate, countDistinct, largest, mean, smallest, total } from '../numerics/vectors';
import { estimateErrorGrowth, highestLevel, LOWEST_CROSSOVER, type ErrorKind } from './error-growth';
import type { ErrorSize } from './result-schemas';
import { aiccOf, noiseOf, noiseUnderWeights, rank } from './scoring';

/** What the user has said about the errors, beyond the sigmas. */
export interface ErrorSettings {
  errors?: ErrorKind;
  /** By variable, as a fraction of the reading. */
  relativeSigma?: Partial<Record<string, number>>;
}

const ROUNDS = 4;
const FEW_READINGS = 6;
/** With fewer readings than parameters plus this, nothing can be learnt of how the errors grow. */
const FEWEST_DEGREES = 4;
const WEIGHING: Precision = { integration: 1e-7, improvement: 1e-6, iterations: 60 };
/** Errors of a few per cent above a small floor, as most labs have: tried beside constant ones when the best model is picked. */
const USUAL_CROSSOVER = 0.06;
const ONE_MORE_PARAMETER = 3;

/**
 * Gives every variable its errors, on which all models are then scored. Unknown ones are estimated from the best of
 * `flexibleFits`, never from each model's own residuals, which would let a bad law excuse itself. A table is left
 * unweighted unless its errors grow, and only with replicates, or with `errors` stated, is that considered.
 */
export function withSharedErrors<Data extends Readings>(
  given: Data,
  settings: ErrorSettings,
  flexibleFits: (readings: Data) => Fitted[],
): Data {
  const stated = withStatedGrowth(given, settings);
  const unknown = variablesOf(given).filter((variable) => stated.sigma[variable] === undefined);
  const mayGrow = settings.errors ? settings.errors !== 'constant' : given.inTime || hasReplicates(given);
  if (!stated.errorGrowth && (unknown.length === 0 || !(given.inTime || mayGrow))) return stated;

  const guessed = Object.fromEntries(unknown.map((variable) => [variable, 0.02 * spreadOf(given, variable).range]));
  const first = { ...stated, sigma: { ...stated.sigma, ...guessed } };
  const fits = flexibleFits(first);
  if (fits.length === 0) return given.inTime ? first : stated;

  const settle = (readings: Data, fit: Fitted): Data => settleErrors(readings, fit, unknown, mayGrow, settings.errors);
  const start =
    mayGrow && variablesOf(given).length === 1 && unknown.length === 1
      ? likelierStart(first, fits)
      : { readings: first, fit: rank(first, fits, 1)[0] };
  let settled = settle(start.readings, start.fit);
  // Several variables' first weights were only guesses, under which the wrong model may have looked best.
  if (variablesOf(given).length > 1) settled = settle(settled, bestRefit(settled, fits));
  const grows = Object.values(settled.errorGrowth ?? {}).some((growth) => growth && growth.crossover < Infinity);
  return given.inTime || grows ? settled : stated;
}

function withStatedGrowth<Data extends Readings>(given: Data, { relativeSigma = {} }: ErrorSettings): Data {
  return variablesOf(given).reduce((readings, variable) => {
    const share = relativeSigma[variable];
    if (share === undefined) return readings;
    const floor = given.statedSigma[variable] ?? share * LOWEST_CROSSOVER * highestLevel(given, variable);
    return {
      ...readings,
      sigma: { ...readings.sigma, [variable]: floor },
      statedSigma: { ...readings.statedSigma, [variable]: floor },
      errorGrowth: { ...readings.errorGrowth, [variable]: { crossover: floor / share } },
    };
  }, given);
}

function hasReplicates({ series }: Readings): boolean {
  return total(series.map(({ axis, biomass }) => (biomass ? 0 : axis.length - countDistinct(axis)))) >= FEWEST_DEGREES;
}

function refitOn(readings: Readings, fit: Fitted): Fitted {
  return { ...fit, ...fitted({ ...fit.regression, weights: weightsOf(readings) }, fit.values, WEIGHING) };
}

function bestRefit(readings: Readings, fits: readonly Fitted[]): Fitted {
  const refits = fits.map((fit) => refitOn(readings, fit));
  return rank(readings, refits, 1)[0];
}

/** A slow tail hides in constant errors and then makes them look constant, so both weightings are tried on every model. */
function likelierStart<Data extends Readings>(
  constant: Data,
  fits: readonly Fitted[],
): { readings: Data; fit: Fitted } {
  const [variable] = variablesOf(constant);
  const plain = { readings: constant, fit: rank(constant, fits, 1)[0] };
  if (constant.series.some(({ logged }) => logged)) return plain;
  const crossover = USUAL_CROSSOVER * highestLevel(constant, variable);
  const sigma = { [variable]: 2 * USUAL_CROSSOVER * (constant.sigma[variable] ?? 1) };
  const growing = { ...constant, sigma, errorGrowth: { [variable]: { crossover } } };
  const fit = bestRefit(growing, fits);
  const score = (readings: Readings, own: Fitted): number => {
    const logWeights = seriesRanges(readings).map(({ start, end }, s) => {
      const isSilent = silentReadings(readings, readings.series[s]);
      return total(
        own.regression.weights.subarray(start, end).map((weight, i) => (isSilent(i) ? 0 : Math.log(weight))),
      );
    });
    return aiccOf(readings, own, 1) - 2 * total(logWeights);
  };
  return score(growing, fit) + ONE_MORE_PARAMETER < score(constant, plain.fit) ? { readings: growing, fit } : plain;
}

/** Errors from the fit and the fit from the errors, until neither moves the other. */
function settleErrors<Data extends Readings>(
  start: Data,
  startingFit: Fitted,
  unknown: readonly string[],
  mayGrow: boolean,
  kind?: ErrorKind,
): Data {
  let [readings, fit] = [start, startingFit];
  for (let round = 0; round < ROUNDS; round++) {
    const levels = predictions(fit.regression, fit.values);
    const series = seriesRanges(readings).map(({ start: from, end }, s) => ({
      ...readings.series[s],
      levels: levels.subarray(from, end),
    }));
    const levelled = { ...readings, series };
    const current = { ...fit, regression: { ...fit.regression, weights: weightsOf(levelled) } };
    const noise = noiseUnderWeights(levelled, current);
    const next = { ...levelled, sigma: { ...readings.sigma }, errorGrowth: { ...readings.errorGrowth } };
    for (const variable of unknown) {
      const own = series.flatMap((one, s) => (one.variable === variable ? [{ one, ...noise.blocks[s] }] : []));
      const degrees = total(own.map(({ one, leverage }) => one.values.length - silentCount(readings, one) - leverage));
      const { growth, sigmaFactor } =
        mayGrow && (kind !== undefined || degrees > FEWEST_DEGREES - 0.01 || readings.errorGrowth?.[variable])
          ? estimateErrorGrowth(levelled, current, noise, variable, kind)
          : { growth: undefined, sigmaFactor: Math.sqrt(own[0].variance) };
      next.sigma[variable] = Math.max(
        (readings.sigma[variable] ?? 1) * sigmaFactor || 0,
        spreadOf(start, variable).floor,
      );
      next.errorGrowth[variable] = growth;
    }
    const changes = weightsOf(next).map((weight, i) => weight / fit.regression.weights[i]);
    readings = next;
    // Only the ratios of the weights move a fit, unless it has bounds.
    const moved = fit.regression.limits ? concatenate([changes, [1]]) : changes;
    if (largest(moved) / smallest(moved) < 1.1) break;
    fit = refitOn(readings, fit);
  }
  return readings;
}

/** The floor stops a variable with a handful of readings from being fitted exactly and then trusted without limit. */
function spreadOf(readings: Readings, variable: string): { range: number; floor: number } {
  const own = readings.series.filter((series) => series.variable === variable);
  const range = mean(own.map(({ values }) => largest(values) - smallest(values) || Math.abs(values[0]))) || 1;
  const few = own.every(({ values }) => values.length < FEW_READINGS) && variablesOf(readings).length > 1;
  return { range, floor: range * (few ? 0.005 : 1e-6) };
}

/** As a result reports them. An unweighted table's is estimated from the reference fit, and weights nothing. */
export function errorSizes(readings: Readings, reference: Fitted): Record<string, ErrorSize> {
  const entries = variablesOf(readings).map((variable) => {
    const value = readings.sigma[variable] ?? Math.sqrt(noiseOf(readings, reference).variance);
    const relative = value / (readings.errorGrowth?.[variable]?.crossover ?? Infinity) || undefined;
    return [variable, { value, estimated: readings.statedSigma[variable] === undefined, relative }];
  });
  return Object.fromEntries(entries);
}
