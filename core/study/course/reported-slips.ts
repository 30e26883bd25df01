import type { Experiment, Variable } from '../../data/experiment';
import { quoted } from '../../text/words';
import type { Stretch } from './doses';
import type { SetAside } from './result';
import { withoutReadings, type SlippedReading } from './set-aside';
import { columnTracer, headerOf, rateText, slopeOver, type Tracer } from './tracer';

interface Vessel {
  /** With all its readings, and without any slip. */
  record: Experiment;
  tidy: Experiment;
  /** The one that gives the activity comes first. */
  tracers: readonly Tracer[];
  stretches: readonly Stretch[];
}

/** A long log's spikes change no slope one by one, and are not worth a fit each. */
const MOST_COMPARED = 12;

/** "Cell B7 ("NH4-N (mg/L)", row 7)", or the row alone where the readings ran along it. */
export function cellName(experiment: Experiment, variable: Variable, row: number): string {
  const [letter, header] = [experiment.identities?.[variable]?.letter, quoted(headerOf(experiment, variable))];
  return `Row ${row} of ${header}${letter ? ` (cell ${letter}${row})` : ''}`;
}

/** Each slip by its cell, with the slope of its phase both ways. */
export function reportedSlips(
  slips: readonly SlippedReading[],
  { record, tidy, tracers, stretches }: Vessel,
): SetAside[] {
  return slips.map((slip, i) => {
    const { variable, row, time, value, cause } = slip;
    const tracer =
      tracers.find(({ terms }) => terms.some(([own]) => own === variable)) ?? columnTracer(record, variable, 1);
    const phase = variable !== 'X' && i < MOST_COMPARED && stretches.find(({ from, to }) => time >= from && time <= to);
    const withIt =
      phase &&
      withoutReadings(
        record,
        slips.filter((own) => own !== slip),
      );
    const [rateWith, rateWithout] =
      phase && withIt ? [withIt, tidy].map((own) => slopeOver(own, tracer, phase)?.rate) : [];
    const sign = Math.sign(rateWithout ?? 1) || 1;
    const bothWays =
      rateWith !== undefined && rateWithout !== undefined
        ? ` The ${tracer.name} ${sign > 0 ? 'rises' : 'falls'} at ${rateText(record, tracer, sign * rateWithout)} without it, and at ${rateText(record, tracer, sign * rateWith).split(' ')[0]} with it.`
        : '';
    const reason = `${cellName(record, variable, row)} ${cause}.${bothWays}`;
    return {
      row,
      column: headerOf(record, variable),
      reason,
      test: record.name,
      x: time,
      y: value,
      rateWith,
      rateWithout,
    };
  });
}
