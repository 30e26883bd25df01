import { effectiveParameters, isSplineFit, type Fitted } from '../fitting/fit';
import { observationCount, seriesRanges, type Readings } from '../fitting/readings';
import { dropProbability, tCritical } from '../numerics/distributions';
import { dot, largest, lowestBy, total } from '../numerics/vectors';
import type { Outliers, ResidualChecks } from './result-schemas';
import { noiseOf, sigmasKnown } from './scoring';

const FEWEST_REPLICATE_DEGREES = 3;
const MOST_OUTLIERS = 50;
export const MISFIT_LEVEL = 0.01;

export function residualChecksOf(readings: Readings, fit: Fitted, reference: Fitted): ResidualChecks {
  const { blocks, inflation } = noiseOf(readings, fit);
  return {
    lackOfFit: lackOfFit(readings, fit, reference),
    autocorrelation: lowestBy(blocks, ({ lagOne }) => -lagOne).lagOne,
    widening: Math.sqrt(inflation),
  };
}

/** Against the best measure of pure error that there is: the stated sigmas, replicates, or a flexible spline. */
function lackOfFit(readings: Readings, fit: Fitted, reference: Fitted): ResidualChecks['lackOfFit'] {
  const degrees = observationCount(readings) - effectiveParameters(fit);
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
    for (let first = 0, next = 1; !biomass && first < axis.length; first = next++) {
      while (axis[next] === axis[first]) next++;
      if (next - first < 2) continue;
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
    let limit = Infinity;
    let spread = NaN;
    for (let suspects = 1, squares = dot(own, own); suspects <= Math.max(1, 0.1 * sizes.length); suspects++) {
      const size = sizes[sizes.length - suspects];
      const degrees = sizes.length * (1 - share) - suspects;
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
