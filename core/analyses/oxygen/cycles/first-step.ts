import { fitLocally } from '../../../numerics/local-polynomial';
import { evenGrid, largest, lowestBy, smallest, total } from '../../../numerics/vectors';
import { within, type Response } from '../result';
import { extraOxygen, type Onset } from './extra-oxygen';
import { middleOf, type Slope } from './slopes';

const TAIL = { fewest: 4, forFloor: 8, span: 3.5 };
/** As shares of the tail's level: how far its first cycle may stand above the rest, and how far it must fall to be more than rest. */
const SHARES = { above: 0.025, falls: 0.08 };
/** The step must stand this share of the highest rate above the tail. */
const STEP = 0.2;

/** An exponential through some cycles' rates. Enough of them also show the level that it falls towards. */
function tailThrough(cycles: readonly Slope[]): (time: number) => number {
  const times = Float64Array.from(cycles, middleOf);
  const floors = cycles.length < TAIL.forFloor ? [0] : evenGrid(0, 0.7 * smallest(cycles.map(({ rate }) => rate)), 8);
  const lines = floors.map((floor) => {
    const { mean, slope, centre } = fitLocally(
      times,
      Float64Array.from(cycles, ({ rate }) => Math.log(rate - floor)),
      0,
      cycles.length,
    );
    return (time: number): number => floor + Math.exp(mean + slope * (time - centre));
  });
  return lowestBy(lines, (line) => total(cycles.map((own) => (own.rate - line(middleOf(own))) ** 2)));
}

/**
 * In sewage, a fast step on readily biodegradable COD stands on a tail of hydrolysis. The step's own oxygen is the area
 * above the tail, carried back. `cycles` begin with the dose. Undefined if there is no step, or the tail is level.
 */
export function firstStepOf(cycles: readonly Slope[], onset: Onset, lag: number): Response['firstStep'] {
  if (cycles.some(({ rate }) => rate <= 0)) return undefined;
  const start = (onset.earliest + onset.latest) / 2;
  const peak = cycles.indexOf(lowestBy(cycles, ({ rate }) => -rate));
  const tailFrom = (first: number): Slope[] =>
    cycles
      .slice(first)
      .filter((own, i) => i < TAIL.fewest || middleOf(own) - start < TAIL.span * (cycles[first].from - start));
  const isEndOfStep = (first: number): boolean => {
    const tail = tailFrom(first + 1);
    if (tail.length < TAIL.fewest) return false;
    const line = tailThrough(tail);
    const isOnLine = (own: Slope, share: number): boolean =>
      Math.abs(own.rate - line(middleOf(own))) < share * own.rate + own.margin;
    return (
      cycles[peak].rate - line(middleOf(cycles[peak])) > STEP * cycles[peak].rate &&
      isOnLine(cycles[first], SHARES.above) &&
      tail.every((own) => isOnLine(own, 2 * SHARES.above))
    );
  };
  const end = [...cycles.keys()].find((i) => i > peak && isEndOfStep(i));
  if (end === undefined) return undefined;
  const tail = tailFrom(end + 1);
  const line = tailThrough(tail);
  const [first, last] = [tail[0], tail[tail.length - 1]].map(middleOf);
  if (line(last) > (1 - SHARES.falls) * line(first)) return undefined;
  // Hydrolysis may as well have been level or straight before the tail shows, which sets the doubt of the line.
  const straight = (time: number): number =>
    line(first) + ((line(last) - line(first)) * (time - first)) / (last - first);
  const marginAt = (time: number): number =>
    Math.hypot(
      line(time) - straight(time),
      0.25 * (line(time) - line(first)),
      largest(tail.map(({ margin }) => margin)),
    );
  const step = cycles.slice(0, end + 1);
  const { area, margin } = extraOxygen(step, { first: end, centre: first, at: line, marginAt }, onset, lag);
  const time = evenGrid(start, last, 20);
  return area > margin ? { demand: within(area, margin), time, our: time.map(line) } : undefined;
}
