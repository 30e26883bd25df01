import { InputError } from '../../input/input-error';
import { fitLocally } from '../../numerics/local-polynomial';
import { condensedTo, movingMean, noiseLevel, type Signal } from '../../numerics/signal';
import { countDistinct, largest, mean, smallest } from '../../numerics/vectors';

const FEWEST_READINGS = 20;
const TAIL_SHARE = 0.12;
/** An end this close to the resting level, as a fraction of the peak above it, counts as finished. */
const FINISHED = 0.06;
/** Only a curve that stays within this share of its peak is called flat. */
const FLAT = 0.2;

/**
 * The resting uptake rate: the level at which the curve ends, unless it is known.
 * Refuses a curve that is flat, rising or cut off, since any structure read from it would be invented.
 */
export function endogenousLevel(pulse: Signal, known: number | undefined, place: string): number {
  const distinct = countDistinct(pulse.time);
  if (distinct < FEWEST_READINGS)
    throw new InputError(
      `${place}: too few points. A respirogram needs at least ${FEWEST_READINGS} readings and this has ${distinct}.`,
    );
  const signal = condensedTo(pulse, 400);
  const count = signal.values.length;
  const smooth = movingMean(signal.values, Math.floor(count / 100));
  const noise = noiseLevel(signal, 12);
  const [peak, end] = [largest(smooth), mean(signal.values.subarray(-Math.max(2, Math.floor(count / 30))))];
  const range = peak - smallest(smooth);
  if (range <= Math.max(8 * noise, 0.02 * Math.abs(peak))) {
    throw new InputError(
      `${place}: ${range > FLAT * Math.abs(peak) ? 'the readings change so much from one to the next that no pulse stands out' : 'the curve is flat, with no pulse above the noise'}. Check the column, and that the record covers the dose and its end.`,
    );
  }
  const cutOff = new InputError(
    `${place}: the curve is truncated; it ends before the uptake rate is back at its resting level, so the oxygen demand is unknown. ` +
      'Record for longer or dose less. If it does end at rest, give the endogenous rate (--endogenous).',
  );
  if (peak - end < 0.3 * range) {
    const firstHalf = mean(signal.values.subarray(Math.floor(count / 4), Math.floor(count / 2)));
    if (end - firstHalf < 0.1 * range) throw cutOff;
    throw new InputError(
      `${place}: the curve is still rising at its end, so the substrate was not used up. Record for longer or dose less.`,
    );
  }

  const width = Math.max(4, Math.round(TAIL_SHARE * count));
  const tail = fitLocally(signal.time, signal.values, count - width, count);
  const drift = Math.abs(tail.slope) * (signal.time[count - 1] - signal.time[count - width]);
  const isLevel = drift < 0.02 * (peak - end) + 3 * noise * Math.min(1, Math.sqrt(48 / width));
  if (known !== undefined) {
    if (end - known > FINISHED * (peak - known) + 2 * noise) throw cutOff;
    return known;
  }
  if (Math.abs(end) < FINISHED * peak) return isLevel ? tail.mean : 0;
  // A curve that starts well below where it ends has shown the resting level, and has not returned to it.
  const startsLower = end - signal.values[0] > 0.08 * range + 4 * noise;
  if (!isLevel || startsLower || end > 0.7 * peak) throw cutOff;
  return tail.mean;
}
