import { median } from 'd3-array';
import type { Timed } from '../../fitting/denoise';
import { clamp, largest, lowestBy, smallest } from '../../numerics/vectors';
import { accountsOf, isPlausible, ratesAlong, scoreOf, type Account } from './account';
import type { Samples } from './samples';
import { Shapes, type Shape } from './shapes';

export interface Slip {
  position: number;
  /** What the other readings point to. */
  expected: number;
}

export interface Faults {
  slips: Slip[];
  /** The position after which the whole series shifts, if it does. */
  jump?: number;
  /** What is left over, in units of the usual error. */
  scatter: number;
}

/** What leaving out a reading must gain: by itself among seven, and where another assay of its sample has slipped too. */
const PENALTY = { alone: 15, withItsSample: 7 };
/** A slip lies this many usual errors, and this many of the errors found, from any smooth course through its neighbours. */
const FAR = { usual: 2, found: 3 };
/** It must also matter, as a share of all that the series changes. */
const MATERIAL = 0.03;
/** An account that leaves more than this many usual errors does not follow the series, and can expose only a gross slip. */
export const TIDY = 2;
const GROSS = 6;
const FEWEST_KEPT = 3;
/** Of a longer series, only the readings furthest from their neighbours are tried. */
const MOST_SUSPECTS = 12;
/** What leaving out one more must gain for the search to go on. Among many readings, some gain a little by chance. */
const WORTH = { few: 2, many: 8 };
/** With four samples, a rate that speeds up by more e-foldings than this is only a way to pass through the last. */
const MILD_RISE = -2;
/** A jump is this many times the step that the readings beside it take. */
const LEAP = 2.5;

export function slipPenalty(count: number): number {
  return PENALTY.alone + 2 * Math.log(Math.max(count / 7, 1));
}

export function mostSlips(count: number): number {
  return Math.min(count < 7 ? 1 : count < 12 ? 2 : 3, count - FEWEST_KEPT);
}

export function onLine({ axis, values }: Timed, a: number, b: number, at: number): number {
  return values[a] + ((values[b] - values[a]) * (axis[at] - axis[a])) / (axis[b] - axis[a]);
}

/** The levels that a reading could have if the course bends only one way near it, or starts late or stops early. */
function allowedRange(samples: Samples, at: number, kept: readonly number[]): [number, number] {
  const [before, after] = [kept.filter((i) => i < at).reverse(), kept.filter((i) => i > at)];
  const ahead = (side: readonly number[]): number[] => (side.length > 1 ? [onLine(samples, side[0], side[1], at)] : []);
  if (before.length > 0 && after.length > 0) {
    const [chord, lines] = [onLine(samples, before[0], after[0], at), [...ahead(before), ...ahead(after)]];
    return [Math.min(chord, Math.max(...lines)), Math.max(chord, Math.min(...lines))];
  }
  const side = before.length > 0 ? before : after;
  const [straight] = ahead(side);
  const bend = side.length > 2 ? samples.values[side[0]] - onLine(samples, side[1], side[2], side[0]) : 0;
  const bent = Math.abs(bend) > 5 * samples.errors[0][side[0]] ? straight + 3 * bend : straight;
  const ends = [straight, bent, samples.values[side[0]]];
  return [Math.min(...ends), Math.max(...ends)];
}

/** Whether the steps around an inner reading all go one way, and quicken and then slacken once at most, as growth and depletion make them. */
function liesOnSCurve({ axis, values, errors }: Samples, at: number): boolean {
  if (at === 0 || at === axis.length - 1) return false;
  const [first, last] = [Math.max(at - 2, 0), Math.min(at + 2, axis.length - 1)];
  const direction = Math.sign(values[last] - values[first]);
  const steps = Array.from({ length: last - first }, (_, k) => {
    const [i, lasts] = [first + k, axis[first + k + 1] - axis[first + k]];
    return {
      rate: (direction * (values[i + 1] - values[i])) / lasts,
      play: Math.hypot(errors[0][i], errors[0][i + 1]) / lasts,
    };
  });
  const peak = steps.indexOf(lowestBy(steps, ({ rate }) => -rate));
  return steps.every(({ rate, play }, k) => {
    const inner = steps[k < peak ? k + 1 : k > peak ? k - 1 : k];
    return rate > -2 * play && rate < inner.rate + play + inner.play;
  });
}

/** How far each reading lies from the line through its two nearest neighbours. */
function kinksIn(samples: Samples): Float64Array {
  const last = samples.axis.length - 1;
  return samples.values.map((value, i) => {
    const [a, b] = i === 0 ? [1, 2] : i === last ? [last - 1, last - 2] : [i - 1, i + 1];
    return Math.abs(value - onLine(samples, a, b, i));
  });
}

/** Most clean series have no reading that could be a slip, and need no search. */
function isRough(samples: Samples): boolean {
  const kinks = kinksIn(samples);
  const noise = kinks.length >= 12 ? 3 * (median(kinks) ?? 0) : 0;
  return kinks.some((kink, i) => kink > Math.max(FAR.usual * samples.errors[0][i], noise));
}

/** The gaps across which the readings leap, with three on each side that do not. */
function leapsIn({ axis, values }: Samples): number[] {
  const pace = (a: number, b: number): number => Math.abs((values[b] - values[a]) / (axis[b] - axis[a]));
  const direction = (a: number, b: number): number => Math.sign(values[b] - values[a]);
  return [...axis.keys()].slice(2, -3).filter((i) => {
    const [before, after] = [pace(i - 2, i), pace(i + 1, i + 3)];
    const isBackwards = direction(i, i + 1) !== direction(0, i);
    return (
      direction(0, i) === direction(i + 1, axis.length - 1) &&
      (isBackwards || pace(i, i + 1) > LEAP * Math.max(before, after))
    );
  });
}

/** A dose, a dilution or a calibration moves the readings or scales them, and the process goes on as before. */
function isShift({ axis }: Samples, account: Account): boolean {
  const [rates, { levels, shape }] = [ratesAlong(account, axis), account];
  const at = axis.findLastIndex((time) => time < shape.corners[0]);
  const [before, after] = [rates[at - 1], rates[at + 1]];
  const scale = levels[at + 1] / (levels[at] + before * (axis[at + 1] - axis[at]));
  return (
    rates[at] * before < 0 || [1, scale].some((factor) => Math.abs(Math.log(after / (factor * before))) < Math.LN2)
  );
}

/** The plausible accounts of a series without the readings at some positions. */
type Fits = (out: readonly number[]) => Account[];

function fitsOf(samples: Samples, shapes: readonly Shape[]): Fits {
  const known = new Map<string, Account[]>();
  return (out) => {
    const accounts =
      known.get(out.join()) ?? shapes.map(accountsOf(samples, out)).filter((own) => isPlausible(own, samples.axis));
    known.set(out.join(), accounts);
    return accounts;
  };
}

/** Simple shapes and all shapes may each blame other readings, so both have their say. */
function suspectSets(samples: Samples, families: readonly Fits[]): number[][] {
  const kinks = kinksIn(samples).map((kink, i) => kink / samples.errors[0][i]);
  const suspects = [...kinks.keys()]
    .sort((a, b) => kinks[b] - kinks[a])
    .slice(0, MOST_SUSPECTS)
    .sort((a, b) => a - b);
  const sets = families.flatMap((fits) => {
    const chain: number[][] = [[]];
    while (chain.length <= mostSlips(samples.axis.length)) {
      const out = chain[chain.length - 1];
      const accounts = fits(out);
      const scores = suspects.map((i) =>
        out.includes(i)
          ? Infinity
          : accounts.reduce((least, own) => Math.min(least, own.without(i) + own.shape.penalty), Infinity),
      );
      const lowest = Math.min(...scores);
      // A second slip can hide the first, but not so well that leaving it out gains nothing.
      if (Math.min(...accounts.map(scoreOf)) - lowest < (suspects.length < kinks.length ? WORTH.many : WORTH.few))
        break;
      chain.push([...out, suspects[scores.indexOf(lowest)]].sort((a, b) => a - b));
    }
    return chain;
  });
  return [...new Map(sets.map((own) => [own.join(), own])).values()];
}

function scatterOf({ errors }: Samples, account: Account): number {
  const middle = Math.floor(errors[0].length / 2);
  return account.errorAt(middle) / errors[0][middle];
}

function standsApart(samples: Samples, account: Account, out: readonly number[]): boolean {
  const kept = [...samples.axis.keys()].filter((i) => !out.includes(i));
  const levels = kept.map((i) => samples.values[i]);
  const least = MATERIAL * (largest(levels) - smallest(levels));
  const far = scatterOf(samples, account) > TIDY ? GROSS : FAR.found;
  return out.every((i) => {
    const distance = Math.abs(samples.values[i] - clamp(samples.values[i], ...allowedRange(samples, i, kept)));
    return (
      !liesOnSCurve(samples, i) &&
      distance > Math.max(FAR.usual * samples.errors[0][i], far * account.errorAt(i), least)
    );
  });
}

/**
 * Lets the simple accounts of a series compete, each with and without its most doubtful readings.
 * `doubted` are the times at which another series of the vessel has a slip, and `mayBeSlip` has a veto.
 */
export function faultsIn(
  samples: Samples,
  doubted: readonly number[] = [],
  mayBeSlip: (slip: Slip) => boolean = () => true,
): Faults {
  const { axis } = samples;
  if (axis.length <= FEWEST_KEPT || !isRough(samples)) return { slips: [], scatter: 1 };
  const shapes = new Shapes(axis);
  const simple = [shapes.line(), ...shapes.curves(undefined, axis.length > 4 ? undefined : MILD_RISE)];
  const all = fitsOf(samples, [
    ...simple,
    ...shapes.turns(),
    ...shapes.breaks(),
    ...shapes.splines(),
    ...leapsIn(samples).map((i) => shapes.jump(i)),
  ]);
  const penaltyAt = (i: number): number =>
    i > 0 && doubted.includes(axis[i]) ? PENALTY.withItsSample : slipPenalty(axis.length);
  const rivals = suspectSets(samples, [fitsOf(samples, simple), all]).flatMap((out) => {
    const account = lowestBy(all(out), scoreOf);
    const score = out.reduce((sum, i) => sum + penaltyAt(i), scoreOf(account));
    const isAllowed = out.every((position) => mayBeSlip({ position, expected: account.levels[position] }));
    return isAllowed && standsApart(samples, account, out) ? [{ out, account, score }] : [];
  });
  const { out, account } = lowestBy(rivals, ({ score }) => score);
  const { form, corners } = account.shape;
  return {
    slips: out.map((position) => ({ position, expected: account.levels[position] })),
    jump:
      form === 'jump' && scatterOf(samples, account) < TIDY && isShift(samples, account)
        ? axis.findLastIndex((time) => time < corners[0])
        : undefined,
    scatter: scatterOf(samples, account),
  };
}
