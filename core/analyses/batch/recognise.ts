import { seriesName } from '../../data/columns/series-names';
import type { Experiment } from '../../data/experiment';
import { seriesOf } from '../../fitting/readings';
import { largest, smallest } from '../../numerics/vectors';
import { fallingStretches } from '../../study/course/doses';
import { movementIn } from '../../study/course/movement';
import { lineThrough } from '../../study/slope';
import { concentrationKind } from '../../units/unit';
import { CLAIMS, type Recognition } from '../analysis';
import { curveKindOf } from './curves/kind';

/** Among fewer samples, a slip or two can hide which way the readings go. */
const MANY_SAMPLES = 12;
/** A record with more falls than this, each after as slow a rise, is a wave and no feed. */
const MOST_FEEDS = 2;

/** A substrate falls, if only after its feed, and a product rises. Phosphate that first rises is being released. */
function movesAsInBatch(experiment: Experiment, followed: 'S' | 'P'): boolean {
  const series = seriesOf(experiment, 0, followed);
  const [movement, sign] = [movementIn(experiment, followed), followed === 'S' ? -1 : 1];
  const falls = followed === 'S' ? fallingStretches(experiment, 'S').length : 0;
  if (falls > 0 && experiment.identities?.S?.species === 'phosphate' && series.values[0] < largest(series.values) / 2)
    return false;
  if (movement === (sign < 0 ? 'falls' : 'rises') || (falls > 0 && falls <= MOST_FEEDS)) return true;
  return sign * lineThrough(series).slope > 0 && (movement === 'level' || series.values.length < MANY_SAMPLES);
}

export function recogniseBatch(experiments: readonly Experiment[]): Recognition | undefined {
  const [{ time, values, identities, units }] = experiments;
  const curve = curveKindOf(experiments);
  if (curve) return { claim: CLAIMS.clear, reason: `it is a ${curve} curve` };
  const followed = values.S ? 'S' : 'P';
  const [identity, unit] = [identities?.[followed], units[followed]];
  const name = seriesName(identity, followed);
  const isNamed = identity?.species !== undefined || /^([SP]\b|su[bs]|produ)/i.test(identity?.column ?? '');
  if (!time) return { claim: isNamed ? CLAIMS.likely : CLAIMS.guess, reason: `it has rates against ${name}` };
  if (!experiments.some((own) => movesAsInBatch(own, followed))) return undefined;
  if (isNamed) return { claim: CLAIMS.likely, reason: `it follows ${name} over time` };
  const readings = values[followed]?.filter(Number.isFinite) ?? [];
  const isAmount =
    smallest(readings) > -0.1 * largest(readings) && (!unit || concentrationKind(unit) || followed === 'P');
  if (!isAmount) return undefined;
  // Beside oxygen or a condition, a column that was only guessed to be a substrate should not win.
  return {
    claim: concentrationKind(unit) ? (CLAIMS.guess + CLAIMS.fallback) / 2 : CLAIMS.guess,
    reason: `its readings ${followed === 'S' ? 'fall as a substrate' : 'rise as a product'} does`,
  };
}
