import type { Rival } from '../kinetics/rivals';
import { linearParameter, positiveParameter } from '../numerics/regression';
import { clamp, evenGrid, largest, lowestBy, mean, smallest } from '../numerics/vectors';
import { denoiseSubstrate, type Timed } from './denoise';
import { nameInTest, type StartedParameter } from './named-parameters';
import type { Readings } from './readings';

/** Rough sizes of the rivals, read off one test's falling readings. */
export interface RivalGuess {
  lag: number;
  growth: number;
  /** The most that `growth` can be, if the population's growth rate has a limit. */
  growthAt(rate: number): number;
  residual: number;
  kSlow: number;
  slow: number;
  duration: number;
  lowest: number;
  range: number;
}

export function guessRivals(readings: Timed): RivalGuess {
  const { axis, values } = readings;
  const smooth = denoiseSubstrate(readings);
  const [start, duration] = [axis[0], axis[axis.length - 1]];
  const range = largest(values) - smallest(values) || 1;
  const usedBy = (time: number): number => Math.max(smooth.value(start) - smooth.value(time), 0.01 * range);
  const steepestAt = lowestBy(evenGrid(start, smooth.activeUntil, 24), smooth.slope);
  const fastest = Math.max(-smooth.slope(steepestAt), (0.01 * range) / duration);
  const early = start + (steepestAt - start) / 4;
  const pickUp = clamp(fastest / Math.max(usedBy(early) / (early - start) || fastest, 0) - 1, 0.15, 100);
  const [later, last] = [smooth.value(start + 0.6 * (duration - start)), smooth.value(duration)].map((level) =>
    Math.max(level, 0.01 * range),
  );
  const kSlow = clamp(Math.log(later / last) / (0.4 * duration), 0.1 / duration, 2 / duration);
  return {
    lag: clamp(steepestAt - usedBy(steepestAt) / fastest, 0.03 * smooth.activeUntil, 0.3 * smooth.activeUntil),
    growth: pickUp / usedBy(steepestAt),
    growthAt: (rate) => Math.expm1(Math.min(rate * smooth.activeUntil, 50)) / usedBy(smooth.activeUntil),
    residual: 0.9 * smooth.value(duration),
    kSlow,
    slow: Math.min(last * Math.exp(kSlow * duration), 0.5 * largest(values)),
    duration,
    lowest: smallest(values),
    range,
  };
}

/** The readings less what the rivals that change the tail would account for. */
export function withoutTail({ axis, values }: Timed, rivals: readonly Rival[], guess: RivalGuess): Timed {
  const tail = (time: number): number =>
    rivals.includes('second-fraction')
      ? guess.slow * Math.exp(-guess.kSlow * time)
      : rivals.includes('residual')
        ? guess.residual
        : 0;
  return { axis, values: values.map((value, i) => value - tail(axis[i])) };
}

/**
 * The parameters that `withRivals` names, from a guess for each test. Each is kept to what is possible: a start that
 * is over within the test, and growth no faster than `fastestGrowth`, per unit of time.
 */
export function rivalParameters(
  readings: Pick<Readings, 'tests'>,
  rivals: readonly Rival[],
  guesses: readonly RivalGuess[],
  fastestGrowth = Infinity,
): StartedParameter[] {
  const typical = (key: 'lag' | 'growth' | 'residual' | 'kSlow' | 'range'): number =>
    mean(guesses.map((guess) => guess[key]));
  const duration = largest(guesses.map((guess) => guess.duration));
  const positive = (name: string, start: number, upper: number): StartedParameter => {
    const within = Math.min(start, upper / 2);
    return { ...positiveParameter(name, within), lower: 1e-4 * within, upper, start: within };
  };
  const parameters: Record<Rival, () => StartedParameter[]> = {
    'slow-start': () => [positive('lag', typical('lag'), duration / 2)],
    growth: () => [
      positive(
        'growth',
        typical('growth'),
        Math.min(largest(guesses.map((guess) => guess.growthAt(fastestGrowth))), 1e6 * typical('growth')),
      ),
    ],
    // Only a probe that has read below zero can have a negative offset.
    residual: () => [
      {
        ...linearParameter(
          'residual',
          typical('range'),
          Math.min(0, 2 * smallest(guesses.map(({ lowest }) => lowest))),
        ),
        start: typical('residual'),
      },
    ],
    'second-fraction': () => [
      positive('kSlow', typical('kSlow'), 20 / duration),
      ...guesses.map(({ slow, range }, test) =>
        positive(nameInTest(readings, 'slow0', test), slow, 100 * Math.max(range, slow)),
      ),
    ],
  };
  return rivals.flatMap((rival) => parameters[rival]());
}
