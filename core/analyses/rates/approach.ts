import type { Timed } from '../../fitting/denoise';
import { shifted } from '../../inference/quantity';
import { largest, smallest } from '../../numerics/vectors';
import { fitApproach } from '../../study/approach';
import { inBlocks, sampleMeans } from '../../study/course/samples';
import type { RatesSeries } from './result';

const FEWEST_SAMPLES = 7;
/** In e-foldings over the record. With fewer, the final level is far beyond the readings. */
const FOLDINGS = { fewest: 1.5, most: 12 };
/** The curve may miss the readings by this share of their range. */
const CLOSE = 0.015;

/** Undefined unless the readings keep closely to one exponential approach. */
export function approachOf(series: Timed): RatesSeries['approach'] {
  const { axis, values } = inBlocks(sampleMeans(series));
  const [count, range] = [axis.length, largest(values) - smallest(values)];
  if (count < FEWEST_SAMPLES || range === 0) return undefined;
  const { constant, level, start, rss } = fitApproach({ axis, values });
  const foldings = constant.value * (axis[count - 1] - axis[0]);
  const isClose = Math.sqrt(rss / (count - 3)) <= CLOSE * range;
  if (!isClose || foldings < FOLDINGS.fewest || foldings > FOLDINGS.most || !constant.identifiable) return undefined;
  return { change: { ...shifted(level, -start), identifiable: true }, rateConstant: constant };
}
