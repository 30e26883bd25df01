import { effectiveParameters, type Fit } from '../../fitting/fit';
import { Fitter } from '../../fitting/fitter';
import { noiseOf } from '../../inference/scoring';
import { attempt, succeeded } from '../../input/input-error';
import { dropProbability } from '../../numerics/distributions';
import { mean, total } from '../../numerics/vectors';

/** From flexible to plain: the first that every test has enough points for is used. */
const LAWS_TRIED = ['haldane', 'monod', 'zero-order'];

/** One law fitted to all tests together, against the same law fitted to each by itself. */
export interface Sharing {
  joint: Fit;
  /** The chance that the tests would differ this much if they really shared it. */
  pValue: number;
  /** Of the separate fits together. */
  rss: number;
  parameters: number;
  variance: number;
}

/** `alone` gives the fitter of one test by itself. Undefined for one test, or if it cannot be judged. */
export function sharingOf(fitter: Fitter, alone: (test: number) => Fitter, laws = LAWS_TRIED): Sharing | undefined {
  const { tests } = fitter.readings;
  const singles = tests.length > 1 ? tests.map((_, test) => attempt(() => alone(test))) : [];
  if (singles.length === 0 || !singles.every(succeeded)) return undefined;
  for (const law of laws) {
    const joint = fitter.lawOrNothing(law);
    const fits = singles.flatMap((single) => single.lawOrNothing(law) ?? []);
    if (!joint || fits.length < tests.length) continue;
    const noises = fits.map((fit, test) => noiseOf(singles[test].readings, fit));
    const [rss, parameters] = [total(fits.map((fit) => fit.rss)), total(fits.map(effectiveParameters))];
    const variance = mean(noises.map((noise) => noise.variance));
    const extra = Math.max(parameters - effectiveParameters(joint), 1);
    return {
      joint,
      rss,
      parameters,
      variance,
      pValue: dropProbability((joint.rss - rss) / variance, extra, total(noises.map(({ degrees }) => degrees))),
    };
  }
  return undefined;
}
