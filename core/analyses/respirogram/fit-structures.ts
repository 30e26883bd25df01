import { assessNoise, type Noise } from '../../inference/noise';
import { wrmsrOf } from '../../inference/scoring';
import { firstOrderPredictor, monodPredictor, timeToUptake } from '../../kinetics/uptake-fractions';
import { bestSearch, leastSquares } from '../../numerics/least-squares';
import {
  evenlyWeighted,
  FINAL,
  freeIndices,
  linearParameter,
  positiveParameter,
  type Estimate,
  type Parameter,
  type Regression,
} from '../../numerics/regression';
import { area, between, condensedTo, indexFrom, movingMean, noiseLevel, type Signal } from '../../numerics/signal';
import { largest, mean, smallest } from '../../numerics/vectors';
import { lagTime, STRUCTURES, type Features, type Structure } from '../../study/uptake/structure';

export interface StructureFit extends Estimate {
  structure: Structure;
  regression: Regression;
  noise: Noise;
}

interface PulseFits {
  fits: StructureFit[];
  selected: StructureFit;
  /** Each fit's gain over the best simpler one, in units of the noise variance. */
  gains: (number | null)[];
}

const SEARCH_POINTS = 250;
/** Chi-square at 0.1 % for the one and the three parameters that each step adds. */
const NEEDED_GAIN = [0, 10.8, 16.3];
/** A richer structure must also move the curve by this much of its peak, in root mean square over the pulse. */
const SMALLEST_CHANGE = 0.012;
/** A second fraction that the curve's shape does not show may only be mopping up a probe's lag, so it must gain more. */
const UNSEEN_FRACTION_FACTOR = 3;
const SMALLEST_SHARE = 0.02;

/** Fits all three structures to exogenous uptake that starts at the dose. */
export function fitStructures(
  signal: Signal,
  features: Features,
  freeLevel: boolean,
  sigma: number | undefined,
): PulseFits {
  const coarse = condensedTo(signal, SEARCH_POINTS);
  const peak = largest(movingMean(coarse.values, 1));
  const demand = Math.max(area(coarse), 1e-3 * peak * features.cutAt);
  const lag = lagTime(signal);
  // A curve that is already at full height at the moment of dosing has no lag to fit.
  const hasLag = lag > 0 || signal.time[0] > 0;
  const shared: Parameter[] = [
    { ...positiveParameter('lag', features.cutAt / 50), upper: features.cutAt, fixed: hasLag ? undefined : 0 },
    { ...linearParameter('endogenous', peak), fixed: freeLevel ? undefined : 0 },
  ];
  const monod = [
    positiveParameter('maxOur', peak),
    positiveParameter('oxygenDemand', demand),
    positiveParameter('halfSaturation', demand),
  ];
  const own = [monod.slice(0, 2), monod, [...monod, ...monod]];

  const fitFrom = (order: number, starts: number[][]): StructureFit => {
    const regressionOn = ({ time, values }: Signal): Regression => {
      const predict = order === 0 ? firstOrderPredictor(time) : monodPredictor(time, order);
      return evenlyWeighted([...own[order], ...shared], predict, values, sigma);
    };
    const withLag = starts.map((start) => [...start, lag || signal.time[0] / 2, 0]);
    const regression = regressionOn(signal);
    const estimate = leastSquares(regression, bestSearch(regressionOn(coarse), withLag).values, FINAL);
    if (order === 2) orderFractions(estimate.values);
    const block = { start: 0, end: signal.time.length, group: 'OUR', inTime: true, sigmaKnown: sigma !== undefined };
    const noise = assessNoise(regression, estimate.values, freeIndices(regression.parameters), [block]);
    return { ...estimate, structure: STRUCTURES[order], regression, noise };
  };

  const first = fitFrom(0, [[peak, demand]]);
  const singleStarts = [0.01, 0.1, 1].map((affinity) => [peak * (1 + affinity), demand, affinity * demand]);
  const single = fitFrom(1, singleStarts);
  const [maxOur, oxygenDemand, halfSaturation] = single.values;
  const halves = [0.49, 0.51].flatMap((share) => [maxOur / 2, share * oxygenDemand, halfSaturation / 2]);
  const double = fitFrom(2, [halves, ...twoFractionStarts(coarse, features, demand, peak)]);
  const activeCount = indexFrom(signal, features.cutAt);
  return select([first, single, double], features.drops.length > 1, activeCount, peak / (sigma ?? 1));
}

/** The slow fraction's rate is read from the plateau after a trial end of the fast one. */
function twoFractionStarts(signal: Signal, { drops, cutAt }: Features, demand: number, peak: number): number[][] {
  const ends = [...drops.slice(0, -1), ...[0.08, 0.2, 0.35, 0.5, 0.65, 0.8].map((share) => share * cutAt)];
  return ends.flatMap((end) => {
    const plateau = between(signal, indexFrom(signal, end), indexFrom(signal, (end + cutAt) / 2) + 1);
    const slowRate = Math.min(Math.max(mean(plateau.values) || 0, 0.03 * peak), 0.9 * peak);
    const fastDemand = Math.min((peak - slowRate) * end, 0.9 * demand);
    return [0.02, 0.15].map((affinity) => {
      const fraction = (rate: number, amount: number): number[] => [rate * (1 + affinity), amount, affinity * amount];
      return [...fraction(peak - slowRate, fastDemand), ...fraction(slowRate, demand - fastDemand)];
    });
  });
}

/** Puts the fraction that runs out sooner first. */
function orderFractions(values: Float64Array): void {
  const [first, second] = [values.slice(0, 3), values.slice(3, 6)];
  const end = ([maxOur, oxygenDemand, halfSaturation]: Float64Array): number =>
    timeToUptake(
      { maxOur, oxygenDemand, halfSaturation },
      (0.1 * maxOur * oxygenDemand) / (halfSaturation + oxygenDemand),
    );
  if (end(first) > end(second)) values.set([...second, ...first]);
}

/** A richer structure is chosen only if its gain is both beyond the autocorrelated noise and large enough to matter. */
function select(fits: StructureFit[], showsTwoDrops: boolean, activeCount: number, peak: number): PulseFits {
  const gains: PulseFits['gains'] = [null];
  let selected = fits[0];
  for (let order = 1; order < fits.length; order++) {
    const fit = fits[order];
    const drop = smallest(fits.slice(0, order).map(({ rss }) => rss)) - fit.rss;
    // Judged by the residuals of the richest fit, since a missing fraction would otherwise pass for noise.
    const variance = Math.max(smallest(fits.slice(order).map(({ noise }) => noise.variance)), 1e-300);
    const gain = Math.max(drop, 0) / variance;
    gains.push(Number.isFinite(gain) ? gain : null);
    const demands = [fit.values[1], fit.values[4]];
    const bothCount = order < 2 || smallest(demands) > SMALLEST_SHARE * (demands[0] + demands[1]);
    const needed = NEEDED_GAIN[order] * (order === 2 && !showsTwoDrops ? UNSEEN_FRACTION_FACTOR : 1);
    if (gain > needed && Math.sqrt(drop / activeCount) > SMALLEST_CHANGE * peak && bothCount) selected = fit;
  }
  return { fits, selected, gains };
}

/** A probe's lag and the smoothing of a derivative leave patterns too, so only a miss of this share of the peak counts. */
const MATERIAL_MISS = 0.03;

/** Drift leaves a curve further from the readings than they are from each other, but not this many times. */
const BEYOND_NOISE = 3;

export function missesReadings(signal: Signal, fit: StructureFit): boolean {
  const miss = wrmsrOf(fit) / fit.regression.weights[0];
  return miss > MATERIAL_MISS * largest(signal.values) && miss > BEYOND_NOISE * noiseLevel(signal, 12);
}
