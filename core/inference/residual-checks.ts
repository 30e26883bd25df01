import { effectiveParameters, isSplineFit, type Fitted } from '../fitting/fit';
import { seriesRanges, silentCount, silentReadings, type Readings } from '../fitting/readings';
import { dropProbability, tCritical } from '../numerics/distributions';
import { dot, largest, lowestBy, smallest, total } from '../numerics/vectors';
import { hasTunedWeights } from './error-growth';
import type { Outliers, ResidualChecks } from './result-schemas';
import { runsProbability } from './runs-test';
import { informativeCount, noiseOf, sigmasKnown } from './scoring';

const FEWEST_REPLICATE_DEGREES = 3;
const MOST_OUTLIERS = 50;
export const MISFIT_LEVEL = 0.01;

/** Weights that were tuned to the reference fit flatter it. */
const MISFIT_LEVEL_WHEN_TUNED = 0.0005;
export const RUNS_LEVEL = 0.004;
/** A misfit below this fraction of the readings' range is real, but changes no decision. */
const MATERIAL_MISFIT = 0.003;
/** A log's residuals are misfit, not drift, if they exceed its neighbours' scatter so many times in so few waves. */
const BEYOND_SCATTER = 3;
const FEWEST_WAVES = 5;

/** `reference` is the best fit of any kind to the same readings; without one, pass the fit itself. */
export function residualChecksOf(readings: Readings, fit: Fitted, reference: Fitted): ResidualChecks {
  const { blocks, inflation } = noiseOf(readings, fit);
  const lack = lackOfFit(readings, fit, reference);
  const runs = runsProbability(readings, fit);
  // Scatter beyond the stated errors is no misfit unless it has a pattern.
  const againstData = lack?.against === 'sigma' ? againstReference(readings, fit, reference) : lack;
  const level = againstData?.against === 'spline' && hasTunedWeights(readings) ? MISFIT_LEVEL_WHEN_TUNED : MISFIT_LEVEL;
  const isSystematic = (againstData?.pValue ?? 1) < level || (runs ?? 1) < RUNS_LEVEL || hasWaves(readings, fit);
  return {
    lackOfFit: lack,
    autocorrelation: readings.inTime ? lowestBy(blocks, ({ lagOne }) => -lagOne).lagOne : 0,
    widening: Math.sqrt(inflation),
    runs,
    misfit: isSystematic && largestMiss(readings, fit) > MATERIAL_MISFIT,
  };
}

/** The root mean square miss over the range of the readings, for the series where that is largest. */
function largestMiss(readings: Readings, fit: Fitted): number {
  const misses = noiseOf(readings, fit).residuals.map((residual, i) => residual / fit.regression.weights[i]);
  return largest(
    seriesRanges(readings).map(({ start, end }, s) => {
      const [own, { values }] = [misses.subarray(start, end), readings.series[s]];
      return Math.sqrt(dot(own, own) / own.length) / (largest(values) - smallest(values));
    }),
  );
}

function hasWaves(readings: Readings, fit: Fitted): boolean {
  return noiseOf(readings, fit).blocks.some(({ lagOne, inflation }, s) => {
    const { logged, values } = readings.series[s];
    // Neighbours scatter by √(1 − lagOne) of the residuals' size.
    return logged && lagOne > 1 - BEYOND_SCATTER ** -2 && values.length / inflation < FEWEST_WAVES;
  });
}

/** Against the best measure of pure error that there is: the stated sigmas, replicates, or a flexible spline. */
function lackOfFit(readings: Readings, fit: Fitted, reference: Fitted): ResidualChecks['lackOfFit'] {
  const degrees = Math.max(informativeCount(readings) - effectiveParameters(fit), 0.5);
  const referenceNoise = noiseOf(readings, reference);
  if (sigmasKnown(readings)) {
    const { inflation } = referenceNoise;
    return { against: 'sigma', pValue: dropProbability(fit.rss / inflation, degrees / inflation, Infinity) };
  }
  const pure = pureError(readings, noiseOf(readings, fit).residuals);
  if (
    pure.degrees >= FEWEST_REPLICATE_DEGREES &&
    degrees > pure.degrees &&
    pure.squares > 0 &&
    referenceNoise.inflation < 20
  ) {
    const drop = (fit.rss - pure.squares) / (pure.squares / pure.degrees);
    return { against: 'replicates', pValue: dropProbability(drop, degrees - pure.degrees, pure.degrees) };
  }
  return againstReference(readings, fit, reference);
}

function againstReference(readings: Readings, fit: Fitted, reference: Fitted): ResidualChecks['lackOfFit'] {
  const referenceNoise = noiseOf(readings, reference);
  if (isSplineFit(fit) || !(referenceNoise.variance > 0)) return null;
  // Active constraints hide some of a spline's freedom, hence the extra degree.
  const extra = Math.max(effectiveParameters(reference) - effectiveParameters(fit), 0) + 1;
  return {
    against: 'spline',
    pValue: dropProbability((fit.rss - reference.rss) / referenceNoise.variance, extra, referenceNoise.degrees),
  };
}

function pureError(readings: Readings, residuals: Float64Array): { squares: number; degrees: number } {
  let squares = 0;
  let degrees = 0;
  seriesRanges(readings).forEach(({ start }, s) => {
    const { axis, biomass } = readings.series[s];
    const isSilent = silentReadings(readings, readings.series[s]);
    for (let first = 0, next = 1; !biomass && first < axis.length; first = next++) {
      while (axis[next] === axis[first]) next++;
      if (next - first < 2 || isSilent(first)) continue;
      const group = residuals.subarray(start + first, start + next);
      squares += dot(group, group) - total(group) ** 2 / group.length;
      degrees += group.length - 1;
    }
  });
  return { squares, degrees };
}

/**
 * Readings too far from the best fit to be chance, at 5 % for the whole data set. The spread is measured without
 * the suspects, so that a few wild readings cannot hide each other. They are reported, never removed.
 */
export function outliersOf(readings: Readings, fit: Fitted): Outliers {
  const { residuals } = noiseOf(readings, fit);
  const share = effectiveParameters(fit) / residuals.length;
  const found = seriesRanges(readings).flatMap(({ start, end }, s) => {
    const { test, variable, rows, axis, values } = readings.series[s];
    const own = residuals.subarray(start, end);
    const sizes = own.map(Math.abs).sort();
    // Noise-free data leave only rounding, in which nothing is an outlier.
    const least =
      readings.statedSigma[variable] === undefined ? 1e-5 * largest(values) * fit.regression.weights[start] : 1;
    const silent = silentCount(readings, readings.series[s]);
    let limit = Infinity;
    let spread = NaN;
    for (let suspects = 1, squares = dot(own, own); suspects <= Math.max(1, 0.1 * sizes.length); suspects++) {
      const size = sizes[sizes.length - suspects];
      const degrees = sizes.length * (1 - share) - silent - suspects;
      if (degrees < 2 || suspects > MOST_OUTLIERS) break;
      const rest = Math.max(Math.sqrt(Math.max((squares -= size * size), 0) / degrees), least);
      if (size > rest * tCritical(degrees, 0.05 / residuals.length / suspects)) [limit, spread] = [size, rest];
    }
    const origin = readings.tests[test].origin;
    const indices = [...own.keys()].filter((i) => Math.abs(own[i]) >= limit);
    return indices.map((i) => ({
      test,
      variable,
      row: rows[i],
      at: axis[i] + origin,
      value: values[i],
      sigmas: own[i] / spread,
    }));
  });
  return found.slice(0, MOST_OUTLIERS);
}
