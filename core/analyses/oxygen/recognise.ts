import type { Experiment } from '../../data/experiment';
import { attempt, succeeded } from '../../input/input-error';
import { largest } from '../../numerics/vectors';
import { shapeOfLog, type LogShape } from '../../study/oxygen-log/kind-of-log';
import { readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { CLAIMS, type Recognition } from '../analysis';
import { isNamedOxygen } from './vials';

const REASONS = {
  cycles: 'its dissolved oxygen falls again and again, as with the air switched on and off',
  decline: 'its dissolved oxygen falls as in a closed vessel',
};
/** In mg/L, where a vial that was filled with aerated water starts. */
const AERATED = { from: 5, to: 11 };
/** A fall that takes less than this share of the climb after it has only prepared for that climb. */
const BRIEF = 0.15;

/** Sulphite takes all the oxygen at once, and the test is how it comes back. */
function isReaeration({ kind, falls: [fall], smooth: { time, values } }: LogShape): boolean {
  if (kind !== 'decline') return false;
  const [top, bottom, end] = [values[fall.peak], values[fall.trough], values[values.length - 1]];
  return (
    end - bottom > 0.7 * (top - bottom) &&
    time[fall.trough] - time[fall.peak] < BRIEF * (time[time.length - 1] - time[fall.trough])
  );
}

function startsAerated({ values, units }: Experiment): boolean {
  const highest = largest(values.DO?.filter(Number.isFinite) ?? []);
  return (units.DO ?? 'mg/L') === 'mg/L' && highest > AERATED.from && highest < AERATED.to;
}

export function recogniseOxygen(experiments: readonly Experiment[]): Recognition | undefined {
  const named = experiments.filter(isNamedOxygen);
  for (const experiment of named.length > 0 ? named : experiments.every(startsAerated) ? experiments : []) {
    const shape = attempt(() => shapeOfLog(readOxygenLog(experiment, []), []));
    if (!succeeded(shape) || shape.kind === 'flat') continue;
    if (shape.kind === 'pulses' || isReaeration(shape)) return undefined;
    return named.length > 0
      ? { claim: CLAIMS.likely, reason: REASONS[shape.kind] }
      : { claim: CLAIMS.guess, reason: 'its readings start where aerated water would, and fall' };
  }
  return undefined;
}
