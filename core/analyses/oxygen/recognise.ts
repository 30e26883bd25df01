import { mentions, type Experiment } from '../../data/experiment';
import { attempt, succeeded } from '../../input/input-error';
import { largest } from '../../numerics/vectors';
import { shapeOfLog } from '../../study/oxygen-log/kind-of-log';
import { readOxygenLog } from '../../study/oxygen-log/oxygen-log';
import { CLAIMS, type Recognition } from '../analysis';
import { isReaeration } from './reaeration';
import { isNamedOxygen } from './vials';

const REASONS = {
  cycles: 'its dissolved oxygen falls again and again, as with the air switched on and off',
  decline: 'its dissolved oxygen falls as in a closed vessel',
};
const AERATION_TEST = /\bkLa\b|clean.?water|aerat|diffuser|\bSOT[RE]\b|oxygen transfer|sul(ph|f)ite|reinwasser/i;
/** In mg/L, where a vial that was filled with aerated water starts. */
const AERATED = { from: 5, to: 11 };
function startsAerated({ values, units }: Experiment): boolean {
  const highest = largest(values.DO?.filter(Number.isFinite) ?? []);
  return (units.DO ?? 'mg/L') === 'mg/L' && highest > AERATED.from && highest < AERATED.to;
}

export function recogniseOxygen(experiments: readonly Experiment[]): Recognition | undefined {
  const named = experiments.filter(isNamedOxygen);
  if (experiments.some((own) => (named.includes(own) || mentions(own, AERATION_TEST)) && isReaeration(own)))
    return { claim: CLAIMS.likely, reason: 'its dissolved oxygen climbs as in a reaeration test' };
  for (const experiment of named.length > 0 ? named : experiments.every(startsAerated) ? experiments : []) {
    const shape = attempt(() => shapeOfLog(readOxygenLog(experiment, []), []));
    if (!succeeded(shape) || shape.kind === 'flat') continue;
    if (shape.kind === 'pulses') return undefined;
    return named.length > 0
      ? { claim: CLAIMS.likely, reason: REASONS[shape.kind] }
      : { claim: CLAIMS.guess, reason: 'its readings start where aerated water would, and fall' };
  }
  return undefined;
}
