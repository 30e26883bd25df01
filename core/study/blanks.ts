import { seriesName } from '../data/columns/series-names';
import type { Experiment, Variable } from '../data/experiment';
import { says } from '../data/words';
import { seriesOf } from '../fitting/readings';
import { InputError } from '../input/input-error';
import { tCritical } from '../numerics/distributions';
import { countDistinct, dot, largest, mean } from '../numerics/vectors';
import { figures, withUnit } from '../text/numbers';
import { inWords, listSome, quoted, rowList } from '../text/words';
import { hourlyRate } from '../units/quoted';
import { unitOf } from '../units/unit';
import { ACTIVE_SHARE, FEWEST_TIMES, lineThrough } from './slope';

/** The tests that the user has named as blanks, or else those that are called so. */
export function blanksAmong(experiments: readonly Experiment[], named: readonly string[] | undefined): Experiment[] {
  const names = experiments.map(({ name }) => name);
  const blanks = named?.map((wanted) => {
    const found = experiments.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (found) return found;
    throw new InputError(
      `There is no test ${quoted(wanted)} to take as the blank. The tests are ${listSome(names, 24)}.`,
    );
  });
  const all = [...new Set(blanks ?? experiments.filter(({ name }) => says(name, 'blank')))];
  if (all.length < experiments.length) return all;
  if (!named) return [];
  throw new InputError(`${listSome(names)}: every test is a blank, so nothing is left to analyse.`);
}

type Drift = { slope: number; margin: number };

/** The mean slope of a variable in the blanks, with half its 95 % interval. Undefined if none has enough readings of it. */
function driftIn(blanks: readonly Experiment[], variable: Variable): Drift | undefined {
  const lines = blanks
    .map((blank) => seriesOf(blank, 0, variable))
    .filter(({ axis }) => countDistinct(axis) >= FEWEST_TIMES)
    .map(lineThrough);
  if (lines.length === 0) return undefined;
  const margins = lines.map(({ error, degrees }) => tCritical(degrees) * error);
  return { slope: mean(lines.map(({ slope }) => slope)), margin: Math.sqrt(dot(margins, margins)) / lines.length };
}

/**
 * The tests less what happens without sludge, such as stripping. A drift that is lost in the blank's scatter is not
 * subtracted, since that would add more error than it takes away. All must be in the same units.
 */
export function lessBlanks(
  experiments: readonly Experiment[],
  named: readonly string[] | undefined,
  variables: readonly Variable[],
  notes: string[],
): Experiment[] {
  const blanks = experiments.every(({ time }) => time) ? blanksAmong(experiments, named) : [];
  const tests = experiments.filter((own) => !blanks.includes(own));
  if (blanks.length === 0) return tests;

  const [{ units, identities, timeUnit }] = tests;
  const blank = `The blank, ${inWords(blanks.map(({ name }) => name))},`;
  const drifts = variables
    .filter((variable) => tests.some(({ values }) => values[variable]))
    .flatMap((variable) => {
      const [drift, name] = [driftIn(blanks, variable), seriesName(identities?.[variable], variable)];
      if (!drift) notes.push(`${blank} has too few readings of ${name}, so nothing was subtracted from that.`);
      if (!drift || Math.abs(drift.slope) <= drift.margin) return [];
      const { factor, unit } = hourlyRate(unitOf(units[variable], identities?.[variable]), timeUnit);
      notes.push(
        `${blank} ${drift.slope < 0 ? 'loses' : 'gains'} ${name} at ${figures(factor * Math.abs(drift.slope))} ± ${withUnit(figures(factor * drift.margin, 2), unit)}. The readings were corrected for that, and the intervals of the rates allow for its error.`,
      );
      return [{ variable, ...drift }];
    });
  if (drifts.length === 0) notes.push(`${blank} shows no clear change, so nothing was subtracted.`);
  return tests.map((test) => drifts.reduce((own, drift) => withoutDrift(own, drift, notes), test));
}

/** A loss goes on only while something is left to lose, so the tail of a species that runs low cannot be corrected, and is left out. */
function withoutDrift(
  test: Experiment,
  { variable, slope, margin }: Drift & { variable: Variable },
  notes: string[],
): Experiment {
  const [{ time, origin }, readings] = [test, test.values[variable]];
  if (!time || !readings) return test;
  const isLeft = (level: number): boolean => level > ACTIVE_SHARE * largest(readings);
  const count = slope < 0 ? readings.findLastIndex(isLeft) + 1 : readings.length;
  const tail = [...test.rows].filter((_, i) => i >= count && !Number.isNaN(readings[i]));
  if (tail.length > 0)
    notes.push(
      `${test.name}: the ${seriesName(test.identities?.[variable], variable)} in ${rowList(tail)} was left out, since the blank’s loss does not hold once so little is left.`,
    );
  const values = readings.map((level, i) => (i < count ? level - slope * (time[i] - origin) : NaN));
  const driftMargins = { ...test.driftMargins, [variable]: margin };
  return { ...test, values: { ...test.values, [variable]: values }, driftMargins };
}
