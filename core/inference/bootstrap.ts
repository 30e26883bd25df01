import { condenseLike } from '../fitting/condense';
import { isSplineFit, type Fit, type Fitted } from '../fitting/fit';
import type { Fitter } from '../fitting/fitter';
import { slideInflection } from '../fitting/inflection-search';
import { seriesRanges, type Readings } from '../fitting/readings';
import type { Random } from '../numerics/random';
import { refit } from '../numerics/refit';
import { predictions, RESAMPLING, type Regression } from '../numerics/regression';
import { concatenate, smallest } from '../numerics/vectors';
import { errorDrawer } from './error-growth';
import type { Noise } from './noise';
import { noiseOf } from './scoring';

const BAND_REPLICATES = 200;
/** For readings that show no law. The lowest and the highest of so many draws are still a 95 % interval. */
export const FEW_REPLICATES = 39;

/**
 * The same fit on the condensed data. Each block's value is the fitted curve plus the block's mean residual,
 * so averaging over a bend adds no bias.
 */
export function condensedFit<F extends Fit>(fitter: Fitter, fit: F): F {
  const { readings, condensed } = fitter;
  if (condensed === readings) return fit;
  const { parameters, constraints, weights } = fit.regression;
  const regression = fitter.regression(condensed, fit.law, parameters, constraints);
  const residuals = condenseLike(
    readings,
    noiseOf(readings, fit).residuals.map((residual, i) => residual / weights[i]),
  );
  regression.observed = predictions(regression, fit.values).map((value, i) => value + residuals[i]);
  const rss = residuals.reduce((sum, residual, i) => sum + (residual * regression.weights[i]) ** 2, 0);
  return { ...fit, regression, rss };
}

/**
 * Makes data sets like the real one from a fit. Autocorrelated errors are replaced by independent ones
 * that carry as little information.
 */
export function resampler(
  readings: Readings,
  fit: Fitted,
  noise: Noise,
  random: Random,
): (spread: number) => Regression {
  const exact = predictions(fit.regression, fit.values);
  const sigma = fit.regression.weights.map((weight) => 1 / weight);
  seriesRanges(readings).forEach(({ start, end }, block) => {
    for (let i = start; i < end; i++) sigma[i] *= Math.sqrt(noise.blocks[block].effectiveVariance);
  });
  const drawErrors = errorDrawer(readings, random);
  // Any reading of a series could have fallen below its limit.
  const thresholds =
    fit.regression.limits &&
    concatenate(
      readings.series.map(({ limits, values }) => {
        const lowest = limits ? smallest(limits) : -Infinity;
        return values.map((_, i) => limits?.[i] || lowest);
      }),
    );
  return (spread) => {
    const drawn = drawErrors();
    const factors = drawn && concatenate(drawn);
    const observed = exact.map((value, i) => value + spread * sigma[i] * (factors ? factors[i] : 1) * random.normal());
    return { ...fit.regression, observed, limits: thresholds?.map((limit, i) => (observed[i] < limit ? limit : NaN)) };
  };
}

/** Parameter vectors refitted to resampled data. The noise level is itself redrawn where it was estimated. */
export function bootstrap(readings: Readings, fit: Fitted, noise: Noise, random: Random): Float64Array[] {
  const resample = resampler(readings, fit, noise, random);
  return Array.from({ length: readings.isPlain ? FEW_REPLICATES : BAND_REPLICATES }, () => {
    const regression = resample(1 / Math.sqrt(random.varianceRatio(noise.degrees)));
    const replicate: Fitted = { ...fit, regression, ...refit(regression, fit.values, RESAMPLING) };
    return (isSplineFit(replicate) ? slideInflection(replicate, RESAMPLING) : replicate).values;
  });
}
