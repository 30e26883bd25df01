import type { Timed } from '../../fitting/denoise';
import { dropProbability } from '../../numerics/distributions';
import { fitLocally } from '../../numerics/local-polynomial';
import { FEWEST_TIMES } from '../slope';
import { NEARLY_STRAIGHT } from './phases';
import { USUAL_ERROR } from './samples';

const LEVEL = 0.01;
/** The share of the first rate that is left at the end of a first slope. */
const STILL_FIRST = 0.85;

/** Three samples have no scatter of their own, so their bend is judged by a lab's usual error. */
function slowsAtOnce(axis: Float64Array, values: Float64Array): boolean {
  const [early, late] = [1, 2].map((i) => 1 / (axis[i] - axis[i - 1]));
  const [first, second] = [early * (values[1] - values[0]), late * (values[2] - values[1])];
  const error = USUAL_ERROR.assay * Math.hypot(early * values[0], (early + late) * values[1], late * values[2]);
  return second / first < NEARLY_STRAIGHT && Math.abs(first - second) > 3 * error;
}

/**
 * Phases are found with a lab's usual errors, so precise readings may slow down plainly within one. Gives the time
 * up to which they keep their first rate, if they do.
 */
export function endOfFirstSlope({ axis, values }: Timed): number | undefined {
  const degrees = axis.length - 3;
  if (degrees < 2) return degrees >= 0 && slowsAtOnce(axis, values) ? axis[1] : undefined;
  const { slope, curvature, centre, lineResidual, parabolaResidual } = fitLocally(axis, values, 0, axis.length);
  const rateAt = (time: number): number => slope + curvature * (time - centre);
  const left = axis.map((time) => rateAt(time) / rateAt(axis[0]));
  const gain = (degrees * (lineResidual - parabolaResidual)) / parabolaResidual;
  if (!(left[left.length - 1] < NEARLY_STRAIGHT && dropProbability(gain, 1, degrees) < LEVEL)) return undefined;
  return axis[
    Math.max(
      left.findLastIndex((share) => share >= STILL_FIRST),
      FEWEST_TIMES - 1,
    )
  ];
}
