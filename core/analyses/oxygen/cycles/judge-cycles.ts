import { largest, smallest } from '../../../numerics/vectors';
import { listSome } from '../../../text/words';
import type { Context } from '../context';
import { FLAWS, type Cycle, type Flaw } from '../result';
import type { Slope } from './slopes';
import type { Stretch } from './stretches';

const REASONS: Record<Flaw, string> = {
  short: 'too few readings are left once the turns are dropped',
  low: 'the oxygen is too low, and limits the uptake',
  flat: 'the oxygen does not clearly fall',
  disturbed: 'the fall is not steady, as when air gets in or the stirring stops',
  slow: 'the fall is far slower than those around it, as when air leaks in',
};

const REMEDIES: Partial<Record<Flaw, string>> = {
  short: 'Log more often, or leave the air off for longer.',
  low: 'Switch the air on sooner, or accept lower readings (--lowest-oxygen).',
};

export const BY_HAND = 'excluded by hand';

/** In mg/L: scatter about a line that no probe explains. */
const ROUGH = 0.12;
/** As shares of the rate. A tighter limit on the margin would drop the slow cycles and keep the fast ones. */
const WIDEST_MARGIN = 1.5;
const LARGEST_WOBBLE = 0.3;
const SLOW = 0.7;
/** A stretch that the limit on oxygen leaves less of the fall than this is mostly turn. */
const LEAST_ABOVE_LIMIT = 0.12;

/** Every fall as a cycle, used or set aside with its reason, which is also noted among the warnings. */
export function judgeCycles(
  { log, settings, warnings }: Context,
  stretches: readonly Stretch[],
  slopes: readonly (Slope | undefined)[],
): Cycle[] {
  const { excludedCycles = [], restoredCycles = [] } = settings;
  const cycles = stretches.map(({ fall: { peak, trough }, ranLow }, i): Cycle => {
    const slope = slopes[i];
    const depth = log.values[peak] - log.values[trough];
    const isLow = ranLow && (!slope || slope.oxygen[0] - slope.oxygen[1] < LEAST_ABOVE_LIMIT * depth);
    const flaw = isLow
      ? 'low'
      : slope
        ? flawOf(slope, slopes.slice(Math.max(i - 2, 0), i + 3), log.milligram)
        : 'short';
    const stands = flaw === undefined || (slope !== undefined && restoredCycles.includes(i + 1));
    const reason = excludedCycles.includes(i + 1) ? BY_HAND : stands ? undefined : REASONS[flaw];
    return {
      from: slope?.from ?? log.time[peak],
      to: slope?.to ?? log.time[trough],
      our: slope?.rate ?? null,
      used: reason === undefined,
      interval: slope ? [slope.rate - slope.margin, slope.rate + slope.margin] : [null, null],
      oxygen: slope?.oxygen ?? [log.values[peak], log.values[trough]],
      flaw,
      reason,
    };
  });

  const numbersOf = (test: (cycle: Cycle) => boolean): number[] =>
    cycles.flatMap((own, i) => (test(own) ? [i + 1] : []));
  const note = (text: string, numbers: number[]): void => {
    const named = numbers.length === 1 ? `cycle ${numbers[0]} was` : `cycles ${listSome(numbers)} were`;
    if (numbers.length > 0) warnings.push(`${log.name}: ${named} ${text}`);
  };
  for (const flaw of FLAWS) {
    const numbers = numbersOf(({ reason }) => reason === REASONS[flaw]);
    const remedy = numbers.length > cycles.length / 3 ? ` ${REMEDIES[flaw] ?? ''}` : '';
    note(`set aside, because ${REASONS[flaw]}.${remedy}`.trim(), numbers);
  }
  const excluded = numbersOf(({ reason }) => reason === BY_HAND);
  const restored = numbersOf(({ used, flaw }) => used && flaw !== undefined);
  const missing = [...excludedCycles, ...restoredCycles].filter((number) => number > cycles.length);
  note(`${BY_HAND}.`, excluded);
  note('restored by hand after being set aside.', restored);
  note(`asked for, but the log has only ${cycles.length}.`, missing);
  return cycles;
}

function flawOf(slope: Slope, around: readonly (Slope | undefined)[], milligram: number): Flaw | undefined {
  const isRough = slope.scatter > ROUGH * milligram && !(slope.margin < 0.5 * slope.rate);
  if (isRough || wobbles(slope)) return 'disturbed';
  if (!(slope.margin < WIDEST_MARGIN * slope.rate)) return 'flat';
  // A single fast cycle may be a dose, but nothing slows a sludge for one cycle alone.
  const others = around.flatMap((other) => (other && other !== slope ? [other.rate] : []));
  const areAlike = others.length === 4 && smallest(others) > 0.8 * largest(others);
  return areAlike && slope.rate + slope.margin < SLOW * smallest(others) ? 'slow' : undefined;
}

/** Uptake may rise or fall within a cycle, but it does not do both, and it does not turn into a gain of oxygen. */
export function wobbles({ parts, rate }: Slope): boolean {
  if (parts.length === 0) return false;
  const ends = [parts[0], parts[parts.length - 1]];
  const low = smallest(ends.map((end) => end.rate - end.margin));
  const high = largest(ends.map((end) => end.rate + end.margin));
  const allowed = LARGEST_WOBBLE * Math.abs(rate);
  return parts.some(
    (part) =>
      part.rate + 1.5 * part.margin < Math.max(low - allowed, 0) || part.rate - 1.5 * part.margin > high + allowed,
  );
}
