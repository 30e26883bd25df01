import { largest, mean, smallest } from '../../numerics/vectors';
import { movingMean, noiseLevel, type Signal } from '../../numerics/signal';

/** A rise counts as a dose if it is this much of the log's whole range, and well above the noise. */
const SMALLEST_PULSE = 0.1;
const NOISE_MULTIPLE = 7;
/** The next pulse can begin only once the last has fallen by this much of its height. */
const RECOVERED = 0.6;
const SMOOTHING_REACH = 10;

/** The index at which each pulse begins, in a signal that rises with respiration. */
export function pulseStarts(signal: Signal): number[] {
  const { values } = signal;
  const smooth = movingMean(values, Math.min(Math.floor(values.length / 400), SMOOTHING_REACH));
  const floor = smallest(smooth);
  const noise = noiseLevel(signal, Math.max(24, values.length / 100));
  const threshold = Math.max(SMALLEST_PULSE * (largest(smooth) - floor), NOISE_MULTIPLE * noise);

  const starts: number[] = [];
  let active = smooth[0] - floor > threshold;
  if (active) starts.push(0);
  let valley = 0;
  let peak = smooth[0];
  let base = floor;
  for (let i = 1; i < smooth.length; i++) {
    if (active) {
      peak = Math.max(peak, smooth[i]);
      if (peak - smooth[i] > RECOVERED * (peak - base)) [active, valley] = [false, i];
    } else if (smooth[i] < smooth[valley]) valley = i;
    else if (smooth[i] - smooth[valley] > threshold) {
      starts.push(
        onset(values, starts.at(-1) ?? 0, i, smooth[valley] + threshold / 2, Math.max(noise, 0.05 * threshold)),
      );
      [active, peak, base] = [true, smooth[i], smooth[valley]];
    }
  }
  return starts.length > 0 ? starts : [0];
}

/** Walks back from a rise to the last reading that was still at the level before it. */
function onset(values: Float64Array, earliest: number, rising: number, halfway: number, tolerance: number): number {
  let index = rising;
  // Smoothing shows a sharp rise before the readings do.
  while (index < values.length - 1 && values[index] < halfway) index++;
  for (const top = index; index > earliest; index--) {
    const before = values.subarray(Math.max(earliest, index - Math.max(5, 2 * (top - index))), index);
    if (values[index] < halfway && values[index] <= mean(before) + tolerance) break;
  }
  return index;
}
