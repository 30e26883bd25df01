import { fitLocally } from '../../../numerics/local-polynomial';
import { evenGrid, largest, lowestBy, mean } from '../../../numerics/vectors';
import { fitApproach, type Approach } from '../../../study/approach';
import { within, type Response } from '../result';
import { extraOxygen, type Onset } from './extra-oxygen';
import { middleOf, type Slope } from './slopes';

const TAIL = { fewest: 4, forFloor: 8, span: 3.5, foldings: 4 };
/** As shares of the tail's level: how far its first cycle may stand above the rest, and how far it must fall to be more than rest. */
const SHARES = { above: 0.01, falls: 0.08 };
/** The step must stand this share of the highest rate above the tail. */
const STEP = 0.2;

function exponentialThrough(cycles: readonly Slope[]): (time: number) => number {
  const [times, logarithms] = [cycles.map(middleOf), cycles.map(({ rate }) => Math.log(rate))].map((own) =>
    Float64Array.from(own),
  );
  const line = fitLocally(times, logarithms, 0, cycles.length);
  return (time) => Math.exp(line.mean + line.slope * (time - line.centre));
}

/** An exponential on top of the endogenous rate. Undefined unless the cycles show both. */
function approachThrough(cycles: readonly Slope[]): Approach | undefined {
  if (cycles.length < TAIL.forFloor) return undefined;
  const fit = fitApproach({
    axis: Float64Array.from(cycles, middleOf),
    values: Float64Array.from(cycles, ({ rate }) => rate),
  });
  return fit.level.value > 0 && fit.constant.identifiable ? fit : undefined;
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
  const paceFrom = (a: Slope, b: Slope): number => Math.log(a.rate / b.rate) / (middleOf(b) - middleOf(a));
  const falls = cycles.slice(1).map((own, i) => (i < peak ? -Infinity : paceFrom(cycles[i], own)));
  // The step is over once, after its steepest fall, the rate falls hardly faster than the tail does.
  const isEndOfStep = (last: number): boolean => {
    const tail = tailFrom(last + 1);
    if (tail.length < TAIL.fewest) return false;
    const pace = paceFrom(tail[0], tail[Math.min(TAIL.fewest, tail.length - 1)]);
    return (
      Math.log(cycles[last].rate / tail[0].rate) <
      SHARES.above + 1.3 * pace * (middleOf(tail[0]) - middleOf(cycles[last]))
    );
  };
  const end = [...cycles.keys()].find((i) => i > falls.indexOf(largest(falls)) && isEndOfStep(i));
  if (end === undefined) return undefined;
  const tail = tailFrom(end + 1);
  const gentle = exponentialThrough(tail);
  const approach = approachThrough(cycles.slice(end + 2));
  const line = approach?.curve ?? gentle;
  const hasEnded = (approach?.constant.value ?? 0) * (cycles[cycles.length - 1].to - start) > TAIL.foldings;
  const [first, last] = [tail[0], tail[tail.length - 1]].map(middleOf);
  const isStep = cycles[peak].rate - line(middleOf(cycles[peak])) > STEP * cycles[peak].rate;
  if (!isStep || line(last) > (1 - SHARES.falls) * line(first)) return undefined;
  // Hydrolysis may have been less steep before the tail shows, which sets the doubt of the line.
  const marginAt = (time: number): number =>
    Math.hypot(line(time) - gentle(time), 0.25 * (line(time) - line(first)), largest(tail.map(({ margin }) => margin)));
  const step = cycles.slice(0, end + 1);
  const { area, margin } = extraOxygen(step, { first: end, centre: first, at: line, marginAt }, onset, lag);
  const time = evenGrid(start, last, 20);
  // A tail that fades slowly passes for the decay of the endogenous rate, which may as well have been level at its last.
  const final = mean(cycles.slice(-TAIL.fewest).map(({ rate }) => rate));
  const whole = extraOxygen(
    cycles,
    { first: end, centre: first, at: () => final, marginAt: () => 0.01 * final },
    onset,
    lag,
  );
  return area > margin
    ? { demand: within(area, margin), hasEnded, mostDemand: whole.area + whole.margin, time, our: time.map(line) }
    : undefined;
}
