import type { Readings } from '../../../fitting/readings';
import { between, condensedTo, indexFrom } from '../../../numerics/signal';
import { smallest } from '../../../numerics/vectors';
import { timeAtShare } from '../../../study/oxygen-log/falls';
import type { Context } from '../context';
import type { Stretch } from '../cycles/stretches';

const MOST_FITTED = 1500;
/** The level tail shows the probe's offset; more of it than this share of the fall shows only the probe's drift. */
const LONGEST_TAIL = 0.7;

const SETTLING_LAGS = 3;

/** The fall from the end of its first turn, with its tail but without the air that may follow. */
export function declineReadings({ log, shape, settings }: Context, stretch: Stretch, slowestLag: number): Readings {
  const { fall, turn } = stretch;
  const { smooth, noise, reach } = shape;
  const { time, values } = log;
  const nearlyOut = timeAtShare(smooth, fall.peak, fall.trough, 0.97);
  // The model has the probe already following the fall, which a slow one does only after a while.
  const settled = turn.top + Math.min(SETTLING_LAGS * slowestLag, 0.35 * (nearlyOut - turn.top));
  const start = Math.max(stretch.start, settings.skip === undefined ? indexFrom(log, settled) : 0);
  const limit = Math.min(indexFrom(log, nearlyOut + LONGEST_TAIL * (nearlyOut - time[start])), time.length);
  const level = smooth.values[fall.trough] + 6 * noise + 1.5 * log.resolution;
  let end = Math.min(fall.trough, limit);
  while (end < limit && smooth.values[end] <= level) end++;
  if (end < limit) end = Math.max(Math.min(fall.trough, end) - 1, end - 2 * reach - Math.ceil(0.02 * (end - start)));

  // Many meters show no less than zero, so a tail of zeros hides the offset instead of showing it.
  const firstZero = values.indexOf(0, start);
  if (smallest(values) === 0 && firstZero >= 0) end = Math.min(end, firstZero);

  const whole = between(log, start, Math.max(end, start + 1));
  const fitted = condensedTo(whole, MOST_FITTED);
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
        logged: true,
      },
    ],
    inTime: true,
    sigma: stated,
    statedSigma: stated,
  };
}
