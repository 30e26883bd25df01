import { seriesName } from '../../data/columns/series-names';
import type { Experiment, Variable } from '../../data/experiment';
import { largest, smallest } from '../../numerics/vectors';
import { listSome, quoted } from '../../text/words';
import { fallingStretches, splitIntoRuns, stretchText, type Stretch } from './doses';
import type { Plan } from './protocol';
import type { Check } from './result';
import { faultsOf, withoutReadings, type SlippedReading } from './set-aside';
import { TIDY } from './slips';
import { headerOf } from './tracer';

/** A record's slips, and the stretches between its doses or jumps. A plain test has no stretches. */
export interface CutRecord {
  slips: SlippedReading[];
  stretches: Stretch[];
  note?: string;
  check?: Check;
  /** The series that jumps. */
  jumps?: Variable;
}

function doseNote(
  { name, timeUnit, identities }: Experiment,
  variable: Variable,
  stretches: readonly Stretch[],
): string {
  const [first] = stretches;
  const substrate = seriesName(identities?.[variable], variable);
  const times = listSome(stretches.map((stretch) => stretchText(stretch, timeUnit)));
  return stretches.length === 1
    ? `${name}: the ${substrate} rises during the record, as in a feed phase, which no batch model describes. Only the stretch where it falls, ${times}, was fitted. Set the window to change that (--from ${first.from} --to ${first.to}).`
    : `${name}: the ${substrate} was dosed more than once. Its ${stretches.length} falling stretches, ${times}, were fitted as separate runs. Set the window to fit one alone (--from ${first.from} --to ${first.to}).`;
}

/** A rise of the substrate is a dose unless a slip or two explain it, and leave the rest tidy. */
export function cutRecord(
  record: Experiment,
  variables: readonly Variable[],
  { substrate, tracers }: Plan,
  { wholeRecord, sigma }: { wholeRecord?: boolean; sigma?: Partial<Record<string, number>> },
): CutRecord {
  const { slips, jump, scatter } = faultsOf(record, variables, substrate, sigma);
  if (wholeRecord) return { slips, stretches: [] };
  const dosesIn = (own: Experiment): Stretch[] => (substrate ? fallingStretches(own, substrate) : []);
  const asRead = dosesIn(record);
  const left = slips.length > 0 ? dosesIn(withoutReadings(record, slips)) : asRead;
  const stretches = left.length === 0 && scatter < TIDY ? [] : asRead.length > 0 ? asRead : left;
  if (substrate && stretches.length > 0)
    return {
      slips: splitIntoRuns(record, stretches).flatMap((run) => faultsOf(run, variables, substrate, sigma).slips),
      stretches,
      note: doseNote(record, substrate, stretches),
    };
  if (!jump || !record.time || !tracers.some(({ terms }) => terms[0][0] === jump.variable)) return { slips, stretches };
  const text = `Column ${quoted(headerOf(record, jump.variable))} jumps between ${stretchText(jump, record.timeUnit).replace(' to ', ' and ')}, as after a dose or a change of dilution, range or calibration. No slope was taken across the jump.`;
  return {
    slips,
    stretches: [
      { from: smallest(record.time), to: jump.from },
      { from: jump.to, to: largest(record.time) },
    ],
    jumps: jump.variable,
    check: { id: 'jump', status: 'warn', text },
  };
}
