import { isSplineFit, type Fit } from '../fitting/fit';
import type { Fitter } from '../fitting/fitter';
import { seededRandom } from '../numerics/random';
import { bootstrap, condensedFit } from './bootstrap';
import type { Coverage } from './coverage';
import { Ensemble } from './ensemble';
import { profileInterval, type Profile } from './profile';
import { noiseOf } from './scoring';

export interface Uncertainty {
  ensemble: Ensemble;
  profiles: Map<number, Profile>;
}

/** The parameters that have a meaning of their own: all but spline coefficients. */
export function namedIndices(fit: Fit): number[] {
  return fit.regression.parameters.flatMap(({ ofSpline }, index) => (ofSpline ? [] : [index]));
}

/** Profile intervals for a library law's parameters, and for any model the fits that give its bands. */
export function uncertaintyOf(fitter: Fitter, whole: Fit, coverage: Coverage, seed: number): Uncertainty {
  const noise = noiseOf(fitter.readings, whole);
  const fit = condensedFit(fitter, whole);
  const profiled = isSplineFit(fit) ? [] : namedIndices(fit).filter((index) => noise.columns.includes(index));
  const profiles = new Map(profiled.map((index) => [index, profileInterval(fit.regression, fit, noise, index)]));
  const replicates = bootstrap(fitter.condensed, fit, noise, seededRandom(seed, fit.model));
  const extremes = [...profiles.values()].flatMap((profile) => profile.extremes);
  return { profiles, ensemble: new Ensemble(fit, replicates, extremes, coverage, fitter.guess.scales.biomass) };
}
