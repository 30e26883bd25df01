import type { Fitted } from '../fitting/fit';
import { errorFactors, seriesRanges, silentReadings, type ErrorGrowth, type Readings } from '../fitting/readings';
import { factorise, solveFactorised } from '../numerics/cholesky';
import type { Random } from '../numerics/random';
import { dot, largest, total } from '../numerics/vectors';
import { linearise } from './linearisation';
import type { Noise } from './noise';

export const ERROR_KINDS = ['constant', 'proportional', 'both'] as const;
export type ErrorKind = (typeof ERROR_KINDS)[number];

/** As fractions of the highest level. The last is the floor that even proportional errors have. */
const CROSSOVERS = [1, 0.5, 0.25, 0.125, 0.06, 0.03, 0.015, 0.007];
export const LOWEST_CROSSOVER = CROSSOVERS[CROSSOVERS.length - 1];
/** Errors are taken as constant, which is even odds beforehand, unless the data leave that less likely than this. */
const CONSTANT_STANDS = 0.2;
/** The chance that the true crossover is above the one used. */
const CAUTION = 0.2;
/** Enough to weigh the candidates; a longer log is sampled evenly. */
const MOST_READINGS = 600;
const RIDGE = 1e-10;

/** The fit repeated under other errors for one variable, in its linear neighbourhood. */
interface Reweighted {
  /** What the variable's sigma would be multiplied by. */
  sigmaFactor: number;
  /** Twice the restricted log-likelihood, up to a constant. */
  likelihood: number;
  /** By column, in the units of the linearisation. */
  shifts: Float64Array;
  variances: number[];
}

function reweigher(readings: Readings, fit: Fitted, noise: Noise, variable: string): (crossover: number) => Reweighted {
  const { columns } = noise;
  const size = columns.length;
  const { residuals, jacobian } = linearise(fit.regression, fit.values, columns);
  const stride = Math.ceil(residuals.length / MOST_READINGS);
  const used = readings.errorGrowth?.[variable]?.crossover ?? Infinity;
  const rows = seriesRanges(readings).flatMap(({ start }, s) => {
    const series = readings.series[s];
    const isSilent = silentReadings(readings, series);
    const picked = Array.from({ length: Math.ceil(series.values.length / stride) }, (_, i) => i * stride).filter(
      (i) => !isSilent(i),
    );
    return picked.map((i) => ({
      isOwn: series.variable === variable,
      level: (series.levels ?? series.values)[i],
      residual: residuals[start + i],
      slopes: columns.map((column) => jacobian[column * residuals.length + start + i]),
    }));
  });
  const own = rows.filter(({ isOwn }) => isOwn);
  const leverage = total(
    noise.blocks.filter((_, s) => readings.series[s].variable === variable).map((block) => block.leverage),
  );
  const degrees = Math.max(own.length - leverage, 0.5);

  const solve = (crossover: number, sigmaFactor: number): Reweighted & { ownSquares: number } => {
    const weights = rows.map(({ isOwn, level }) =>
      isOwn ? (Math.hypot(1, level / used) / Math.hypot(1, level / crossover) / sigmaFactor) ** 2 : 1,
    );
    const matrix = new Float64Array(size * size);
    const shifts = new Float64Array(size);
    rows.forEach(({ slopes, residual }, k) => {
      for (let i = 0; i < size; i++) {
        shifts[i] += weights[k] * slopes[i] * residual;
        for (let j = 0; j <= i; j++) matrix[i * size + j] += weights[k] * slopes[i] * slopes[j];
      }
    });
    for (let i = 0; i < size; i++) matrix[i * size + i] = matrix[i * size + i] * (1 + RIDGE) + 1e-100;
    factorise(matrix, size);
    solveFactorised(matrix, size, shifts);
    const squares = rows.map(({ slopes, residual }, k) => weights[k] * (residual - dot(slopes, shifts)) ** 2);
    const variances = columns.map((_, i) => {
      const unit = new Float64Array(size).with(i, 1);
      solveFactorised(matrix, size, unit);
      return unit[i];
    });
    const logDeterminant = 2 * total(columns.map((_, i) => Math.log(matrix[i * size + i])));
    const likelihood = total(weights.map(Math.log)) - logDeterminant - total(squares);
    return { sigmaFactor, likelihood, shifts, variances, ownSquares: total(squares.filter((_, k) => rows[k].isOwn)) };
  };
  return (crossover) => {
    let found = solve(crossover, 1);
    // With one variable the first correction is exact.
    for (let round = own.length === rows.length ? 2 : 0; round < 3; round++)
      found = solve(crossover, found.sigmaFactor * Math.max(Math.sqrt(found.ownSquares / degrees), 1e-12));
    return found;
  };
}

/** Few assays keep their relative precision over more than a twentyfold range. */
function plausibility(share: number): number {
  return Math.min(share / 0.06, 1);
}

/**
 * The floor rests on the few readings near zero. Trusting those too much picks wrong laws, and too little costs
 * hardly anything, so the weights take a crossover from the upper part of those that the data allow.
 */
function cautiousCrossover(descending: readonly { crossover: number }[], odds: readonly number[]): number {
  let left = CAUTION * total(odds);
  const at = odds.findIndex((own) => (left -= own) < 0);
  // Each candidate stands for the octave around it.
  return descending[at].crossover * (descending.length > 1 ? 2 ** (-left / odds[at] - 0.5) : 1);
}

export function highestLevel({ series }: Readings, variable: string): number {
  return largest(
    series
      .filter((own) => own.variable === variable)
      .map(({ levels, values }) => largest((levels ?? values).map(Math.abs))),
  );
}

/**
 * Chooses by restricted likelihood how a variable's errors grow, and returns the factor on its sigma that goes with that.
 * The fit must be a good one, and the readings' levels must be its predictions.
 */
export function estimateErrorGrowth(
  readings: Readings,
  fit: Fitted,
  noise: Noise,
  variable: string,
  kind?: ErrorKind,
): { growth: ErrorGrowth; sigmaFactor: number } {
  const reweigh = reweigher(readings, fit, noise, variable);
  const top = highestLevel(readings, variable);
  const shares = kind === 'proportional' ? [LOWEST_CROSSOVER] : CROSSOVERS;
  const priors = [
    ...(kind ? [] : [[Infinity, 1]]),
    ...shares.map((share) => [share * top, plausibility(share) / total(shares.map(plausibility))]),
  ];
  const tried = priors.map(([crossover, prior]) => ({ crossover, prior, ...reweigh(crossover) }));
  const best = largest(tried.map(({ likelihood }) => likelihood));
  // Readings that drift together are fewer witnesses than they seem.
  const witnesses = Math.max(noise.inflation / Math.ceil(noise.residuals.length / MOST_READINGS), 1);
  const odds = tried.map(({ prior, likelihood }) => prior * Math.exp((likelihood - best) / (2 * witnesses)) || 0);
  if (!(total(odds) > 0)) return { growth: { crossover: Infinity }, sigmaFactor: reweigh(Infinity).sigmaFactor || 1 };

  const constantOdds = tried[0].crossover === Infinity ? odds[0] : 0;
  const growing = odds.map((own, i) => (tried[i].crossover === Infinity ? 0 : own));
  const crossover = constantOdds / total(odds) >= CONSTANT_STANDS ? Infinity : cautiousCrossover(tried, growing);
  const { sigmaFactor } = reweigh(crossover);
  const candidates = tried
    .map((own, i) => ({
      crossover: own.crossover,
      sigmaFactor: own.sigmaFactor / sigmaFactor,
      probability: odds[i] / total(odds),
    }))
    .filter(({ probability }) => probability > 0.002);
  return { growth: { crossover, candidates }, sigmaFactor };
}

/**
 * Intervals from weights that are held fixed after being estimated are too narrow. This gives, for each parameter,
 * its mean squared error over all the candidates as a multiple of its variance under the chosen one.
 */
export function weightDoubt(readings: Readings, fit: Fitted, noise: Noise): number[] | undefined {
  const excesses = Object.entries(readings.errorGrowth ?? {}).flatMap(([variable, growth]) => {
    const { crossover = Infinity, candidates = [] } = growth ?? {};
    if (candidates.length < 2) return [];
    const reweigh = reweigher(readings, fit, noise, variable);
    const chosen = reweigh(crossover);
    const others = candidates.map((own) => ({ ...own, ...reweigh(own.crossover) }));
    const errorOf = (j: number): number =>
      total(
        others.map(
          ({ probability, variances, shifts }) => probability * (variances[j] + (shifts[j] - chosen.shifts[j]) ** 2),
        ),
      );
    return [noise.columns.map((_, j) => errorOf(j) / chosen.variances[j] - 1 || 0)];
  });
  return excesses.length === 0
    ? undefined
    : noise.columns.map((_, j) => 1 + Math.max(total(excesses.map((own) => own[j])), 0));
}

/** Draws errors for all readings from the candidates, as multiples of those that the weights stand for. */
export function errorDrawer(readings: Readings, random: Random): () => Float64Array[] | undefined {
  const doubted = Object.entries(readings.errorGrowth ?? {}).filter(
    ([, growth]) => (growth?.candidates?.length ?? 0) > 1,
  );
  if (doubted.length === 0) return () => undefined;
  const ratios = readings.series.map((series) => {
    const { crossover, candidates = [] } = readings.errorGrowth?.[series.variable] ?? {};
    const used = errorFactors(series, crossover);
    const others = candidates.map((own) =>
      errorFactors(series, own.crossover).map((factor, i) => (own.sigmaFactor * factor) / used[i]),
    );
    return { unchanged: used.map(() => 1), others };
  });
  return () => {
    const drawn = new Map(
      doubted.map(([variable, growth]) => {
        let left = random.uniform();
        return [
          variable,
          Math.max(growth?.candidates?.findIndex(({ probability }) => (left -= probability) < 0) ?? 0, 0),
        ];
      }),
    );
    return readings.series.map(({ variable }, s) => ratios[s].others[drawn.get(variable) ?? -1] ?? ratios[s].unchanged);
  };
}

/** Whether the errors were found to grow, so that the weights owe something to the fit that they were estimated from. */
export function hasTunedWeights({ errorGrowth = {} }: Readings): boolean {
  return Object.values(errorGrowth).some((growth) => growth?.candidates && growth.crossover < Infinity);
}
