import { median } from 'd3-array';
import type { Signal } from '../../numerics/signal';
import { scatteredIndices } from '../../numerics/thin';
import { interpolate, largest, total } from '../../numerics/vectors';
import { findSwings, timeAtShare, type Fall, type Swings } from './falls';
import type { OxygenLog } from './oxygen-log';
import { fallsByValve } from './valve';

export interface LogShape extends Swings {
  /** Doses under steady aeration, air on and off, one decline, or no fall at all. */
  kind: 'pulses' | 'cycles' | 'decline' | 'flat';
  /** What told the kind. Timing alone is weak: a pump can dose as regularly as a timer switches the air. */
  evidence: 'valve' | 'shape' | 'timing';
}

/** A fall whose lower half is this much slower than its upper half is being held up by the air. */
const BENT = 0.72;
/** Under steady aeration, no fall stays straight for this many of the recovery's time constants. */
const TOO_LONG_FOR_AIR = 2.2;
/** In mg/L: a vessel that is aerated for a respirogram does not run out, and uptake does not stop above the second. */
const LEVELS = { runOut: 0.5, ample: 2 };
const TIMER_JITTER = 0.04;

interface Dip {
  depth: number;
  runsOut: boolean;
  /** The slope of the fall's lower half over that of its upper half. */
  straightness: number;
  /** The fall's length in time constants of the recovery. */
  length: number;
  /** Whether the next fall began while the oxygen was still climbing. */
  interrupted: boolean;
  /** Whether the next fall has the same top and bottom, as between set points. */
  matchesNext: boolean;
}

/**
 * Under steady aeration a fall slows as the deficit grows, on the time scale of the recovery.
 * With the air off nothing resists it, and it stays straight.
 */
export function shapeOfLog(log: OxygenLog, notes: string[]): LogShape {
  const swings = findSwings(log);
  const byValve = fallsByValve(log, swings, notes);
  const falls = byValve ?? swings.falls;
  const shape = (kind: LogShape['kind'], evidence: LogShape['evidence'] = 'shape'): LogShape => ({
    ...swings,
    falls,
    kind,
    evidence,
  });
  const unaerated = falls.length > 1 ? 'cycles' : 'decline';
  if (byValve) return shape(unaerated, 'valve');
  if (falls.length === 0) return shape('flat');

  const { smooth } = swings;
  const dips = scatteredIndices(falls.length, 200).flatMap((i) => dipOf(smooth, falls[i], falls[i + 1], log) ?? []);
  if (dips.length === 0) {
    // With no recovery between them, the falls are one.
    const whole = { peak: falls[0].peak, trough: falls[falls.length - 1].trough };
    return { ...shape(levelsOffAerated(smooth, whole, log) ? 'pulses' : 'decline'), falls: [whole] };
  }

  // The cycle in which a substrate runs out is bent, and in a short log it can tie the vote.
  const isControlled = dips.some(isUnaerated) && dips.every((dip) => dip.matchesNext);
  // Depth counts too, so that the small dips of a wandering probe cannot outvote real pulses.
  const votes = (own: readonly Dip[]): number => total(own.map(({ depth }) => depth ** 2));
  const unaeratedDips = dips.filter(isUnaerated);
  const isMost = unaeratedDips.length > dips.length / 2 && votes(unaeratedDips) > 0.25 * votes(dips);
  if (isMost || isControlled) return shape(unaerated);
  const straight = dips.filter((dip) => isUnaerated(dip) || dip.straightness > 0.85);
  const isTimed = keepsTime(smooth, falls) && straight.length >= dips.length / 2;
  return isTimed ? shape('cycles', 'timing') : shape('pulses');
}

function isUnaerated({ runsOut, straightness, length, interrupted }: Dip): boolean {
  // Uptake that changes within a long fall bends it too, but far less than the air would in that time.
  const isBent = straightness < BENT && (1 / straightness - straightness) / length > 0.05;
  return runsOut || (!isBent && (length > TOO_LONG_FOR_AIR || interrupted));
}

/** Undefined if the oxygen does not recover from the fall. */
function dipOf(smooth: Signal, { peak, trough }: Fall, next: Fall | undefined, log: OxygenLog): Dip | undefined {
  const { values } = smooth;
  const top = next?.peak ?? values.indexOf(largest(values.subarray(trough)), trough);
  if (!(values[top] - values[trough] > (next ? 0.1 : 0.3) * (values[peak] - values[trough]))) return undefined;
  const [early, middle, late] = [0.2, 0.55, 0.9].map((share) => timeAtShare(smooth, peak, trough, share));
  const [rising, risen] = [0.4, 0.85].map((share) => timeAtShare(smooth, trough, top, share));
  const timeConstant = (risen - rising) / Math.log(0.6 / 0.15);
  return {
    depth: values[peak] - values[trough],
    runsOut: values[trough] < LEVELS.runOut * log.milligram && values[peak] > LEVELS.ample * log.milligram,
    straightness: (middle - early) / (late - middle),
    length: (late - early) / 0.7 / timeConstant,
    interrupted: next !== undefined && timeAtShare(smooth, next.peak, next.trough, 0.1) - risen < 1.2 * timeConstant,
    matchesNext:
      next !== undefined &&
      Math.abs(values[next.peak] - values[peak]) + Math.abs(values[next.trough] - values[trough]) <
        0.25 * (values[peak] - values[trough]),
  };
}

/** A pulse that was cut off settles where the air balances it; a closed vessel goes on falling until it runs out. */
function levelsOffAerated(smooth: Signal, { peak, trough }: Fall, { milligram }: OxygenLog): boolean {
  const [early, middle, late] = [0.2, 0.55, 0.9].map((share) => timeAtShare(smooth, peak, trough, share));
  const rest = smooth.time[smooth.time.length - 1] - late;
  const isBent = (middle - early) / (late - middle) < BENT;
  const isSettling = isBent && rest > 0.5 * (late - early) && !endsInSteadyFall(smooth, { peak, trough });
  return smooth.values[trough] > LEVELS.ample * milligram && isSettling;
}

/** After an inhibitor the fall is slower, but its last two sixths are alike. */
function endsInSteadyFall({ time, values }: Signal, { peak, trough }: Fall): boolean {
  const end = time[time.length - 1];
  const [first, second, last] = [2, 1, 0].map((sixths) =>
    interpolate(time, values, end - (sixths * (end - time[peak])) / 6),
  );
  return second - last > Math.max(0.65 * (first - second), 0.035 * (values[peak] - values[trough]));
}

function keepsTime({ time }: Signal, falls: readonly Fall[]): boolean {
  const periods = falls.slice(1).map(({ trough }, i) => time[trough] - time[falls[i].trough]);
  const usual = median(periods) ?? 0;
  const onTime = periods.filter((period) => Math.abs(period - usual) <= TIMER_JITTER * usual);
  return onTime.length >= 2 && onTime.length > periods.length / 2;
}
