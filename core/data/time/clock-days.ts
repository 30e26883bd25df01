import { largest } from '../../numerics/vectors';
import { SECONDS } from '../../units/time';

const HALF_DAY = SECONDS.d / 2;

/**
 * Puts clock times without dates on one axis, given in the order of the file.
 * Undefined when the same times come round again with nothing to say whether a day has passed.
 */
export function unwrapMidnight(seconds: readonly number[]): { seconds: number[]; passedMidnight: boolean } | undefined {
  if (largest(seconds) >= SECONDS.d) return { seconds: [...seconds], passedMidnight: false };
  const steps = seconds.slice(1).map((value, i) => value - seconds[i]);
  const falls = steps.filter((step) => step < 0).length;
  const direction = falls > steps.filter((step) => step > 0).length ? -1 : 1;
  const wraps = steps.some((step) => direction * step < 0);
  // A leap of most of a day forwards as well as backwards is two rows out of order around midnight.
  const isOrdered = (step: number): boolean => step <= -HALF_DAY || (step >= 0 && !(wraps && step > 1.5 * HALF_DAY));
  if (steps.every((step) => isOrdered(direction * step))) {
    let days = 0;
    const unwrapped = seconds.map(
      (value, i) => value + SECONDS.d * (i > 0 && direction * steps[i - 1] < 0 ? (days += direction) : days),
    );
    return { seconds: unwrapped, passedMidnight: days !== 0 };
  }

  // Unsorted rows: the test began after the longest stretch of the dial that has no sample.
  const dial = [...new Set(seconds)].sort((a, b) => a - b);
  if (dial.length < steps.filter((step) => step !== 0).length + 1) return undefined;
  const gaps = dial.map((value, i) => value - (i > 0 ? dial[i - 1] : dial[dial.length - 1] - SECONDS.d));
  const [longest, next] = gaps.toSorted((a, b) => b - a);
  if (longest < 2 * next) return undefined;
  const start = dial[gaps.indexOf(longest)];
  return {
    seconds: seconds.map((value) => (value < start ? value + SECONDS.d : value)),
    passedMidnight: start !== dial[0],
  };
}

/** 11:30, 12:30, 1:30: a twelve-hour clock, whose step past one o'clock is then like its others. Undefined for any other times. */
export function unwrapNoon(seconds: readonly number[]): number[] | undefined {
  const steps = seconds.slice(1).map((value, i) => value - seconds[i]);
  const at = steps.findIndex((step) => step < 0);
  const isOnDial = seconds.every((value) => value >= SECONDS.h && value < HALF_DAY + SECONDS.h);
  if (!isOnDial || at < 0 || steps.findLastIndex((step) => step < 0) !== at) return undefined;
  return steps[at] + HALF_DAY <= 2 * largest(steps)
    ? seconds.map((value, i) => value + (i > at ? HALF_DAY : 0))
    : undefined;
}
