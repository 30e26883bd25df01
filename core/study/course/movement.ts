import type { Experiment, Variable } from '../../data/experiment';
import type { Timed } from '../../fitting/denoise';
import { seriesOf } from '../../fitting/readings';
import { blockMeans, largest, lowestBy, mean, smallest, total } from '../../numerics/vectors';
import { lineThrough } from '../slope';
import { fallingStretches } from './doses';
import { localLevels, sampleMeans } from './samples';

export const MOVEMENTS = ['falls', 'rises', 'level', 'wanders'] as const;
export type Movement = (typeof MOVEMENTS)[number];

const MOST_BLOCKS = 32;
/** A series has a direction if this share of the way that it travels is net, or a line explains this share of its variance. */
const DIRECTED = 0.6;
/** Without one, it is level if it keeps within this share of its mean. */
const LEVEL = 0.15;
/** A batch that is dosed again and again spends this share of its time falling, where a daily wave spends half. */
const MOSTLY_FALLING = 0.62;

/** Which way a series goes on the whole. A slip or two make no difference. */
export function movementOf(series: Timed): Movement {
  const { axis, values } = sampleMeans(series);
  if (axis.length < 2) return 'level';
  const length = Math.ceil(axis.length / MOST_BLOCKS);
  const [times, means] = [axis, values].map((own) => blockMeans(own, length));
  const levels = localLevels(means);
  const net = levels[levels.length - 1] - levels[0];
  const travelled = total(levels.subarray(1).map((level, i) => Math.abs(level - levels[i])));
  const { slope, error, spread, lineResidual } = lineThrough({ axis: times, values: means });
  const isNarrow = largest(levels) - smallest(levels) <= LEVEL * Math.abs(mean(levels));
  const isLine = slope ** 2 * spread > (DIRECTED / (1 - DIRECTED)) * lineResidual;
  const isDirected = isNarrow ? isLine && Math.abs(slope) > 3 * error : isLine || Math.abs(net) > DIRECTED * travelled;
  if (isDirected) return (isLine ? slope : net) < 0 ? 'falls' : 'rises';
  return isNarrow ? 'level' : 'wanders';
}

/** The same of one of a test's series, where falls between quick doses count as falling. */
export function movementIn(experiment: Experiment, variable: Variable): Movement {
  const series = seriesOf(experiment, 0, variable);
  const movement = movementOf(series);
  if (movement === 'falls' || movement === 'level') return movement;
  const falling = total(fallingStretches(experiment, variable).map(({ from, to }) => to - from));
  return falling > MOSTLY_FALLING * (largest(series.axis) - smallest(series.axis)) ? 'falls' : movement;
}

/** A turn counts once the readings have come back by this share of their range. */
const TURN = 0.3;

/** The times at which a series turns from falling to rising, or back. */
export function turnsOf(series: Timed): number[] {
  const samples = sampleMeans(series);
  const length = Math.ceil(samples.axis.length / (8 * MOST_BLOCKS));
  const [times, means] = [samples.axis, samples.values].map((own) => blockMeans(own, length));
  const levels = localLevels(means).with(0, means[0]);
  const least = TURN * (largest(levels) - smallest(levels));
  const turns: number[] = [];
  for (let i = 1, extreme = 0, direction = 0; i < levels.length; i++) {
    const change = levels[i] - levels[extreme];
    if (direction * change > 0) extreme = i;
    else if (Math.abs(change) > least) {
      // The running median flattens a sharp turn, so the reading itself says where it was.
      const near = [extreme - 1, extreme, extreme + 1, extreme + 2].filter((k) => k > 0 && k < i);
      if (direction !== 0) turns.push(times[lowestBy([extreme, ...near], (k) => -direction * means[k])]);
      [direction, extreme] = [Math.sign(change), i];
    }
  }
  return turns;
}
