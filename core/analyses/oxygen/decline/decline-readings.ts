import type { Readings } from '../../../fitting/readings';
import { smallest } from '../../../numerics/vectors';
import { between, condensedTo, indexFrom, timeAtShare } from '../../respirogram';
import type { Context } from '../context';
import type { Stretch } from '../cycles/stretches';

const MOST_FITTED = 1500;
/** The level tail shows the probe's offset; more of it than this share of the fall shows only the probe's drift. */
const LONGEST_TAIL = 0.7;
const CLIPPED_ZEROS = 5;

/** The fall from the end of its first turn, with its tail but without the air that may follow. */
export function declineReadings({ log, shape, settings }: Context, { start, fall }: Stretch): Readings {
  const { smooth, noise, reach } = shape;
  const { time, values } = log;
  const nearlyOut = timeAtShare(smooth, fall.peak, fall.trough, 0.97);
  const limit = Math.min(indexFrom(log, nearlyOut + LONGEST_TAIL * (nearlyOut - time[start])), time.length);
  const level = smooth.values[fall.trough] + 6 * noise + 1.5 * log.resolution;
  let end = Math.min(fall.trough, limit);
  while (end < limit && smooth.values[end] <= level) end++;
  if (end < limit) end = Math.max(Math.min(fall.trough, end) - 1, end - 2 * reach - Math.ceil(0.02 * (end - start)));

  const whole = between(log, start, Math.max(end, start + 1));
  const fitted = condensedTo(whole, MOST_FITTED);
  // Many meters show no less than zero, which hides a negative offset.
  const isClipped = smallest(values) === 0 && whole.values.filter((value) => value === 0).length >= CLIPPED_ZEROS;
  const detection = Math.max(log.resolution / 2, noise / 10, 1e-6 * log.milligram);
  const sigma = settings.sigma && settings.sigma * Math.sqrt(fitted.time.length / whole.time.length);
  const stated = sigma ? { DO: sigma } : {};
  return {
    tests: [{ name: log.name, origin: fitted.time[0] }],
    series: [
      {
        test: 0,
        variable: 'DO',
        axis: fitted.time.map((moment) => moment - fitted.time[0]),
        values: fitted.values,
        rows: Int32Array.from(fitted.time, (_, i) => i + 1),
        limits: isClipped ? fitted.values.map((value) => (value === 0 ? detection : NaN)) : undefined,
        logged: true,
      },
    ],
    inTime: true,
    // A reading below a limit is weighed against the error, so that must be of the right size.
    sigma: { DO: sigma || Math.max(noise * Math.sqrt(2 * reach + 1), log.resolution / 3, 1e-4 * log.milligram) },
    statedSigma: stated,
  };
}
