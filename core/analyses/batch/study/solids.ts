import type { Experiment } from '../../../data/experiment';
import { seriesOf, type Series } from '../../../fitting/readings';
import { tCritical } from '../../../numerics/distributions';
import { countDistinct, interpolate, largest, locate, smallest } from '../../../numerics/vectors';
import { lineThrough } from '../../../study/slope';

/** Weighing errs by 3 to 5 %. A few readings cannot show that theirs is less; many can. */
const WEIGHING_ERROR = 0.05;
const LEAST_ERROR = 0.005;
const ENOUGH_TO_SHOW_SCATTER = 6;
const BY_CHANCE = 0.001;
/** Evaporation and sampling can do this much. */
const SMALLEST_GROWTH = 0.08;
const GONE = 0.03;

/** How far the solids rise along `progress`, as a fraction of their mean, if that is far beyond their errors; otherwise 0. */
function clearRise(progress: Float64Array, solids: Float64Array): number {
  const count = solids.length;
  const { slope, mean: level, spread, scatter } = lineThrough({ axis: progress, values: solids });
  const showsScatter = count >= ENOUGH_TO_SHOW_SCATTER;

  const error = showsScatter ? Math.max(scatter, LEAST_ERROR * level) : WEIGHING_ERROR * level;
  const needed = tCritical(showsScatter ? count - 2 : Infinity, 2 * BY_CHANCE);
  const rise = (slope * (largest(progress) - smallest(progress))) / level;
  // A doubling is growth however few and crooked the readings.
  return (slope * Math.sqrt(spread) > needed * error && rise > SMALLEST_GROWTH) || rise > 2 / 3 ? rise : 0;
}

function depletionOf({ axis, values }: Series): number {
  const level = GONE * largest(values);
  const gone = values.findIndex((value) => value < level);
  return gone < 0 ? Infinity : axis[gone];
}

/** Solids are mostly not the organisms at work, so they count as a population only if they rise far beyond weighing error. */
export function solidsClearlyGrow(experiment: Experiment): boolean {
  const [solids, substrate] = (['X', 'S'] as const).map((variable) => seriesOf(experiment, 0, variable));
  if (countDistinct(solids.axis) < 2) return false;
  if (clearRise(solids.axis, solids.values) > 0) return true;
  if (substrate.values.length < 2) return false;
  // Decay after the substrate has gone can hide the growth before.
  const end = locate(solids.axis, depletionOf(substrate)) + 1;
  const used = solids.axis.subarray(0, end).map((time) => -interpolate(substrate.axis, substrate.values, time));
  return end >= 2 && end < solids.axis.length && clearRise(used, solids.values.subarray(0, end)) > 0;
}

/** The factor by which the biomass clearly goes on rising once the substrate is gone, which means that it has another food. */
export function growthAfterDepletion(substrate: Series, solids: Series): number | undefined {
  const depletion = depletionOf(substrate);
  const from = solids.axis.findIndex((time) => time >= depletion);
  if (from < 0 || countDistinct(solids.axis.subarray(from)) < 2) return undefined;
  const rise = clearRise(solids.axis.subarray(from), solids.values.subarray(from));
  return rise > 0 ? (2 + rise) / Math.max(2 - rise, 0.02) : undefined;
}
