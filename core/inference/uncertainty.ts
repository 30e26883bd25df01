import { isSplineFit, namesOf, type Fit } from '../fitting/fit';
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

/** Profile intervals for those parameters of a library law that are `wanted`, and for any model the refits that give its bands. */
export function uncertaintyOf(
  fitter: Fitter,
  whole: Fit,
  coverage: Coverage,
  seed: number,
  wanted: (name: string) => unknown = () => true,
): Uncertainty {
  const noise = noiseOf(fitter.readings, whole);
  const fit = condensedFit(fitter, whole);
  const names = namesOf(fit);
  const profiled = isSplineFit(fit)
    ? []
    : namedIndices(fit).filter((index) => noise.columns.includes(index) && wanted(names[index]));
  const profiles = new Map(profiled.map((index) => [index, profileInterval(fit.regression, fit, noise, index)]));
  const extremes = [...profiles.values()].flatMap((profile) => profile.extremes);
  let ensemble: Ensemble | undefined;
  return {
    profiles,
    // The refits take most of an analysis's time, and a law's own parameters need none.
    get ensemble() {
      return (ensemble ??= new Ensemble(
        fit,
        bootstrap(fitter.condensed, fit, noise, seededRandom(seed, fit.model)),
        extremes,
        coverage,
        fitter.guess.scales.biomass,
      ));
    },
  };
}
