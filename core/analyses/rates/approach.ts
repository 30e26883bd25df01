import type { Timed } from '../../fitting/denoise';
import { bounded } from '../../inference/quantity';
import { tCritical } from '../../numerics/distributions';
import { fitLocally } from '../../numerics/local-polynomial';
import { evenGrid, largest, lowestBy, smallest } from '../../numerics/vectors';
import { inBlocks, sampleMeans } from '../../study/course/samples';
import type { RatesSeries } from './result';

const FEWEST_SAMPLES = 7;
/** In e-foldings over the record. With fewer, the final level is far beyond the readings. */
const FOLDINGS = { fewest: 1.5, most: 12 };
const STEPS = 600;
/** The curve may miss the readings by this share of their range. */
const CLOSE = 0.015;

/** Undefined unless the readings keep closely to one exponential approach. The intervals are those of the profile. */
export function approachOf(series: Timed): RatesSeries['approach'] {
  const { axis, values } = inBlocks(sampleMeans(series));
  const [count, duration] = [axis.length, axis[axis.length - 1] - axis[0]];
  if (count < FEWEST_SAMPLES) return undefined;
  const fits = evenGrid(Math.log(FOLDINGS.fewest / 3), Math.log(2 * FOLDINGS.most), STEPS).map((logarithm) => {
    const constant = Math.exp(logarithm) / duration;
    const progress = axis.map((time) => 1 - Math.exp(-constant * (time - axis[0])));
    return { constant, ...fitLocally(progress, values, 0, count) };
  });
  const best = lowestBy(fits, ({ lineResidual }) => lineResidual);
  const variance = best.lineResidual / (count - 3);
  const foldings = best.constant * duration;
  if (
    foldings < FOLDINGS.fewest ||
    foldings > FOLDINGS.most ||
    Math.sqrt(variance) > CLOSE * (largest(values) - smallest(values))
  )
    return undefined;
  const allowed = best.lineResidual + tCritical(count - 3) ** 2 * variance;
  const likely = fits.filter(({ lineResidual }) => lineResidual <= allowed);
  const changes = likely.flatMap(({ slope, spread, lineResidual }) =>
    [-1, 1].map((side) => slope + side * Math.sqrt((allowed - lineResidual) / spread)),
  );
  const constants = likely.map(({ constant }) => constant);
  return {
    change: bounded(best.slope, [smallest(changes), largest(changes)], true),
    rateConstant: bounded(best.constant, [smallest(constants), largest(constants)], true),
  };
}
