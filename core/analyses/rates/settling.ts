import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { movementOf } from '../../study/course/movement';
import { SECONDS } from '../../units/time';

/** Decay takes weeks to remove this share of a sludge. */
const LOST = 0.4;

/** Whether solids vanish within hours, which no batch of mixed sludge does. */
export function solidsSettle(own: Experiment): boolean {
  const series = seriesOf(own, 0, 'S');
  const { axis, values } = series;
  if (own.identities?.S?.species !== 'solids' || !own.timeUnit || values.length < 4) return false;
  const isWithinDay = (axis[axis.length - 1] - axis[0]) * SECONDS[own.timeUnit] < SECONDS.d;
  return isWithinDay && movementOf(series) === 'falls' && Math.max(...values.subarray(-2)) < (1 - LOST) * values[0];
}
