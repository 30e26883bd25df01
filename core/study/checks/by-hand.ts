import { figures, withUnit } from '../../text/numbers';
import type { Stretch } from '../course/doses';
import type { MeasuredSlope } from '../course/tracer';
import type { Verdict } from './conditions';

export function differ(first: MeasuredSlope, second: MeasuredSlope): boolean {
  const isBelow = (low: MeasuredSlope, high: MeasuredSlope): boolean =>
    (low.interval[1] ?? Infinity) < (high.interval[0] ?? -Infinity);
  return isBelow(first, second) || isBelow(second, first);
}

/** A stretch that the user has set is obeyed, but the report says so if it straddles a break that the readings show. */
export function checkByHand(
  { from, to }: Stretch,
  corners: readonly number[],
  slopeOver: (stretch: Stretch) => MeasuredSlope | undefined,
  timeUnit: string | null,
): Verdict | undefined {
  const straddled = corners.find((corner) => {
    const [before, after] = [slopeOver({ from, to: corner }), slopeOver({ from: corner, to })];
    return before && after && differ(before, after);
  });
  if (straddled === undefined) return undefined;
  const text = `The activity’s stretch was set by hand, and the rate changes within it, near ${withUnit(figures(straddled, 2), timeUnit ?? '')}. The activity is therefore an average of different rates.`;
  return { check: { id: 'by-hand', status: 'warn', text } };
}
