import type { Experiment } from '../../../data/experiment';
import { seriesOf } from '../../../fitting/readings';
import { withoutProbeFaults } from '../../../inference/probe-faults';
import { seriesName } from '../../../data/columns/series-names';
import { listSome } from '../../../text/words';
import type { KineticsSettings } from '../settings';
import { fallingStretches, splitIntoRuns, type Stretch } from './falling-stretches';

/** A test that was fed or dosed again, with the stretches that were fitted in its place. */
export interface CutRecord {
  whole: Experiment;
  stretches: Stretch[];
}

/** Leaves out what a stuck probe recorded, and cuts a record at its feeds and doses. Whatever is done is noted. */
export function usableReadings(
  given: readonly Experiment[],
  { wholeRecord }: KineticsSettings,
  notes: string[],
): { experiments: Experiment[]; records: CutRecord[] } {
  const records = given.map((experiment) => {
    const whole = seriesOf(experiment, 0, 'S').logged ? withoutProbeFaults(experiment, 'S', notes) : experiment;
    const stretches = wholeRecord ? [] : fallingStretches(whole);
    if (stretches.length > 0) notes.push(cutNote(whole, stretches));
    return { whole, stretches };
  });
  return {
    experiments: records.flatMap(({ whole, stretches }) => splitIntoRuns(whole, stretches)),
    records: records.filter(({ stretches }) => stretches.length > 0),
  };
}

export function stretchText({ from, to }: Stretch, unit: string | null): string {
  return `${from} to ${to} ${unit ?? ''}`.trim();
}

function cutNote({ name, timeUnit, identities }: Experiment, stretches: readonly Stretch[]): string {
  const [first] = stretches;
  const substrate = seriesName(identities?.S, 'S');
  const times = listSome(stretches.map((stretch) => stretchText(stretch, timeUnit)));
  return stretches.length === 1
    ? `${name}: the ${substrate} rises during the record, as in a feed phase, which no batch model describes. Only the stretch where it falls, ${times}, was fitted. Set the window to change that (--from ${first.from} --to ${first.to}).`
    : `${name}: the ${substrate} was dosed more than once. Its ${stretches.length} falling stretches, ${times}, were fitted as separate runs. Set the window to fit one alone (--from ${first.from} --to ${first.to}).`;
}
