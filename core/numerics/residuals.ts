import erfc from '@stdlib/math-base-special-erfc';
import type { Regression } from './regression';

/** Further above its limit than this, in sigmas, a prediction's probability is taken from the asymptote. */
const FAR = 25;

/**
 * Turns predictions into weighted residuals, model minus measured, in place, and returns their sum of squares.
 * A reading below a limit gets the root of −2 ln P(below), so that least squares maximises the censored likelihood.
 * For such a regression, `slopes` receives each residual's derivative by its prediction.
 */
export function toResiduals(
  { observed, weights, limits }: Regression,
  predicted: Float64Array,
  slopes?: Float64Array,
): number {
  let rss = 0;
  if (limits) slopes?.set(weights);
  for (let k = 0; k < observed.length; k++) {
    let residual = (predicted[k] - observed[k]) * weights[k];
    if (limits && !Number.isNaN(limits[k])) {
      const above = (predicted[k] - limits[k]) * weights[k];
      const logDensity = -0.5 * (above * above + Math.log(2 * Math.PI));
      const logBelow = above > FAR ? logDensity - Math.log(above) : Math.log(0.5 * erfc(above / Math.SQRT2));
      residual = Math.sqrt(Math.max(-2 * logBelow, 0));
      if (slopes) slopes[k] *= residual > 0 ? Math.exp(logDensity - logBelow) / residual : 0;
    }
    predicted[k] = residual;
    rss += residual * residual;
  }
  return Number.isNaN(rss) ? Infinity : rss;
}
