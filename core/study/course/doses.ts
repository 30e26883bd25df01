import { group, median } from 'd3-array';
import { samplesOf, type Experiment, type Variable } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { fitLocally } from '../../numerics/local-polynomial';
import { blockMeans, clamp, largest, lowestBy, mean, smallest } from '../../numerics/vectors';

/** In the file's own time. */
export interface Stretch {
  from: number;
  to: number;
}

interface Curve {
  time: Float64Array;
  level: Float64Array;
}

const MOST_POINTS = 200;
const FEWEST_POINTS = 3;
/** A dose or feed lifts the substrate by this share of its range and of its level, and by this many times the noise. */
const RISE = { share: 0.2, noise: 6 };
/** A stretch ends early if its rate drops to this share while this much of its substrate is left, as when the air goes off. */
const IDLE = { rate: 0.25, left: 0.25 };

function curveOf(experiment: Experiment, substrate: Variable): Curve {
  const { axis, values } = seriesOf(experiment, 0, substrate);
  const length = Math.ceil(axis.length / MOST_POINTS);
  if (length > 1) return { time: blockMeans(axis, length), level: blockMeans(values, length) };
  const times = [...group(axis.keys(), (i) => axis[i])];
  return {
    time: Float64Array.from(times, ([time]) => time),
    level: Float64Array.from(times, ([, own]) => median(own, (i) => values[i]) ?? NaN),
  };
}

/** The lowest points from which the substrate rises for more than one reading. A lone wild reading makes none. */
function troughsOf(level: Float64Array, least: number): number[] {
  const troughs: number[] = [];
  for (let i = 1, low = 0; i + 1 < level.length; i++) {
    if (level[i] <= level[low]) low = i;
    const needed = Math.max(least, RISE.share * level[i]);
    const holds = Math.min(level[i], level[i + 1]) - Math.max(level[low], level[Math.max(low - 1, 0)]) > needed / 2;
    if (level[i] - level[low] <= needed || !holds || i < 2 || (low === 0 && level[1] >= level[i])) continue;
    troughs.push(low);
    // On to the top of this rise.
    for (low = i; i + 1 < level.length && level[i + 1] > level[low] - needed / 2; i++)
      if (level[i + 1] > level[low]) low = i + 1;
  }
  return troughs;
}

function beforeIdling({ time, level }: Curve, start: number, end: number): number {
  const bends = Array.from(
    { length: Math.max(end - start - 2 * FEWEST_POINTS, 0) },
    (_, i) => start + FEWEST_POINTS + i,
  ).map((at) => {
    const [before, after] = [fitLocally(time, level, start, at + 1), fitLocally(time, level, at, end + 1)];
    return { at, misfit: before.lineResidual + after.lineResidual, isIdle: after.slope > IDLE.rate * before.slope };
  });
  const bend = bends.length > 0 ? lowestBy(bends, ({ misfit }) => misfit) : undefined;
  return bend?.isIdle && level[bend.at] > IDLE.left * level[start] ? bend.at : end;
}

/** The stretches over which the substrate falls, if it is fed or dosed again during the record. Otherwise none. */
export function fallingStretches(experiment: Experiment, substrate: Variable): Stretch[] {
  if (!experiment.time || !experiment.values[substrate]) return [];
  const curve = curveOf(experiment, substrate);
  const { time, level } = curve;
  const bends = Array.from(level.subarray(2), (value, i) => Math.abs(value - 2 * level[i + 1] + level[i]));
  const noise = (median(bends) ?? 0) / (0.6745 * Math.sqrt(6));
  const least = Math.max(RISE.share * (largest(level) - smallest(level)), RISE.noise * noise);
  const troughs = troughsOf(level, least);
  if (troughs.length === 0) return [];
  return [-1, ...troughs].flatMap((trough, k) => {
    const last = troughs.at(k) ?? level.length - 1;
    const start = level.indexOf(largest(level.subarray(trough + 1, last + 1)), trough + 1);
    const end = beforeIdling(curve, start, last);
    const falls = end - start + 1 >= FEWEST_POINTS && level[start] - level[end] > least / 2;
    // Widened by a hair, so that rounding the ends does not lose the readings on them.
    const round = (index: number, outwards: (value: number) => number): number => {
      const [value, step] = [
        time[index] + experiment.origin,
        10 ** (Math.floor(Math.log10(time[end] - time[start])) - 2),
      ];
      return +(outwards(+(value / step).toPrecision(10)) * step).toPrecision(10);
    };
    return falls ? [{ from: round(start, Math.floor), to: round(end, Math.ceil) }] : [];
  });
}

/** Each stretch as a test of its own. */
export function splitIntoRuns(experiment: Experiment, stretches: readonly Stretch[]): Experiment[] {
  const { time } = experiment;
  if (!time || stretches.length === 0) return [experiment];
  const sludge = mean(experiment.values.X?.filter(Number.isFinite) ?? []);
  return stretches.map(({ from, to }, i) => {
    const inside = [...time.keys()].filter((k) => time[k] >= from && time[k] <= to);
    const run = samplesOf(experiment, inside);
    // Solids weighed at another time of the record still say how much sludge there was.
    if (run.values.X?.every(Number.isNaN)) run.values.X[0] = sludge;
    const name = stretches.length > 1 ? `${experiment.name}, run ${i + 1}` : experiment.name;
    return { ...run, name, origin: time[inside[0]] };
  });
}

export function stretchText({ from, to }: Stretch, unit: string | null): string {
  // Four figures of the stretch's length, however late it begins.
  const digits = clamp(4 + Math.floor(Math.log10(Math.max(Math.abs(from), Math.abs(to)) / (to - from))) || 6, 4, 8);
  return `${+from.toPrecision(digits)} to ${+to.toPrecision(digits)} ${unit ?? ''}`.trim();
}
