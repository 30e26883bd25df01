import { tCritical } from '../numerics/distributions';
import { finiteOrNull, total } from '../numerics/vectors';
import { bounded, type Quantity } from './quantity';

const NORMAL = 1.96;
const MANY = 1000;

/** How far a ratio may be off, down and up, as logarithms at 95 %. */
export interface Doubt {
  down: number;
  up: number;
  /** For one that was estimated from few readings. */
  degrees?: number;
}

/** From a relative standard deviation. */
export function doubtOf(share: number): Doubt {
  return { down: NORMAL * share, up: NORMAL * share };
}

/** From the factors by which the ratio would change at the ends of some range. */
export function doubtBetween(factors: readonly number[]): Doubt {
  const changes = factors.map(Math.log);
  return { down: -Math.min(0, ...changes), up: Math.max(0, ...changes) };
}

export interface Estimate {
  quantity: Quantity;
  degrees?: number;
}

/** A value that is only bounded stands at its bound, with no limit on the other side. */
function onLogScale({ quantity, degrees }: Estimate): Doubt & { level: number } {
  const { value, identifiable, standardError } = quantity;
  const reach = NORMAL * (standardError ?? 0);
  const [lower, upper] = quantity.interval ?? [value - reach, value + reach];
  const level = identifiable ? value : (upper ?? lower ?? NaN);
  const [down, up] = [Math.log(level / Math.max(lower ?? 0, 0)), Math.log((upper ?? Infinity) / level)];
  return { level, down: level === 0 ? Infinity : down, up: level === 0 ? 0 : up, degrees };
}

/** Errors add in squares. The sum has more degrees of freedom than its parts (Welch, 1947). */
function reachOf(doubts: readonly Doubt[], side: 'down' | 'up'): number {
  const variances = doubts.map((own) => (own[side] / (own.degrees ? tCritical(own.degrees) : NORMAL)) ** 2);
  const variance = total(variances);
  if (variance === 0 || variance === Infinity) return variance;
  const looseness = total(variances.map((own, i) => (own / variance) ** 2 / (doubts[i].degrees ?? Infinity)));
  return (looseness > 1e-3 ? tCritical(1 / looseness) : NORMAL) * Math.sqrt(variance);
}

/** The top over the bottom, with both their errors and any others. Among several `ratios`, the intervals hold 95 % together. */
export function ratioOf(top: Estimate, bottom: Estimate, others: readonly Doubt[] = [], ratios = 1): Quantity {
  const [a, b] = [onLogScale(top), onLogScale(bottom)];
  const doubts = [a, { ...b, down: b.up, up: b.down }, ...others];
  const value = a.level / b.level;
  const widening = tCritical(MANY, 0.05 / ratios) / tCritical(MANY);
  const [lower, upper] = [
    value / Math.exp(widening * reachOf(doubts, 'down')),
    value * Math.exp(widening * reachOf(doubts, 'up')),
  ];
  return bounded(
    value,
    [finiteOrNull(lower) || null, finiteOrNull(upper)],
    top.quantity.identifiable && bottom.quantity.identifiable && Number.isFinite(value),
  );
}

export function differsFromOne({ interval }: Quantity): boolean {
  return (interval?.[0] ?? 0) > 1 || (interval?.[1] ?? Infinity) < 1;
}
