import type { Experiment } from '../../../data/experiment';
import { seriesOf } from '../../../fitting/readings';
import { concatenate, interpolate, largest, mean, total } from '../../../numerics/vectors';
import { blanksAmong } from '../../../study/blanks';
import { counterResets } from '../../../study/course/counter-resets';
import { sampleMeans } from '../../../study/course/samples';
import { withUnit } from '../../../text/numbers';
import { inWords, quoted, rowList } from '../../../text/words';

const INOCULUM = /inoculum|inokulum|^seed|\bseed (only|control)/i;

/** A running total cannot fall by this share of its highest value. */
const CLEAR_FALL = 0.3;

function fallsAgain(own: Experiment): boolean {
  const { values } = sampleMeans(seriesOf(own, 0, 'P'));
  return mean(values.subarray(-2)) < (1 - CLEAR_FALL) * largest(values);
}

function acrossResets(own: Experiment, notes: string[]): Experiment {
  const { axis, values } = sampleMeans(seriesOf({ ...own, origin: 0 }, 0, 'P'));
  const resets = counterResets(values);
  if (resets.length === 0) return own;
  notes.push(
    `${own.name}: the total drops and climbs again at ${inWords(resets.map((i) => withUnit(String(axis[i]), own.timeUnit ?? '')))}, as when a counter is reset, so the reading before was added from there on. Any gas between that reading and the reset is missing.`,
  );
  const carriedAt = (time: number): number => total(resets.map((i) => (axis[i] <= time ? values[i - 1] : 0)));
  const P = own.values.P?.map((volume, i) => volume + carriedAt(own.time?.[i] ?? NaN));
  return { ...own, values: { ...own.values, P } };
}

/** Volumes that were noted at each venting, or on a counter that was reset, become their running total. */
export function summed(given: readonly Experiment[], notes: string[]): Experiment[] {
  const experiments = given.map((own) => acrossResets(own, notes));
  if (experiments.filter(fallsAgain).length < experiments.length / 2) return [...experiments];
  notes.push(
    `The volumes in ${quoted(experiments[0].identities?.P?.header ?? 'the file')} fall as the test goes on, so they were taken as those of each venting, and summed.`,
  );
  return experiments.map((own) => {
    let sum = 0;
    return {
      ...own,
      values: { ...own.values, P: own.values.P?.map((volume) => (Number.isNaN(volume) ? NaN : (sum += volume))) },
    };
  });
}

/** Each bottle less the blanks' mean at the same time. */
export function lessBlankCurves(
  experiments: readonly Experiment[],
  named: readonly string[] | undefined,
  notes: string[],
): Experiment[] {
  const seeded = experiments
    .filter(({ name }) => INOCULUM.test(name) && !/\+|with|substrate/i.test(name))
    .map(({ name }) => name);
  const isSeedOnly =
    seeded.length > 0 && seeded.length < experiments.length && blanksAmong(experiments, undefined).length === 0;
  const blanks = blanksAmong(experiments, named ?? (isSeedOnly ? seeded : undefined));
  if (blanks.length === 0) return [...experiments];
  const curves = blanks.map((own) => sampleMeans(seriesOf({ ...own, origin: 0 }, 0, 'P')));
  const end = largest(curves.map(({ axis }) => largest(axis)));
  const blankAt = (time: number): number =>
    mean(
      curves.flatMap(({ axis, values }) =>
        time > largest(axis)
          ? []
          : axis[0] > 0
            ? interpolate(concatenate([[0], axis]), concatenate([[0], values]), time)
            : interpolate(axis, values, time),
      ),
    );
  notes.push(
    `The blank, ${inWords(blanks.map(({ name }) => name))}, was subtracted as it stands, so each bottle is taken to hold as much seed as the blank.`,
  );
  return experiments
    .filter((own) => !blanks.includes(own))
    .map((own) => {
      const late = [...own.rows].filter((_, i) => (own.time?.[i] ?? 0) > end);
      if (late.length > 0)
        notes.push(`${own.name}: ${rowList(late)} came after the blank’s last reading, and was left out.`);
      return {
        ...own,
        values: { ...own.values, P: own.values.P?.map((level, i) => level - blankAt(own.time?.[i] ?? NaN)) },
      };
    });
}
