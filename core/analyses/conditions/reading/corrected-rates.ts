import type { Experiment } from '../../../data/experiment';
import { largest, mean, smallest } from '../../../numerics/vectors';
import { headerOf } from '../../../study/course/tracer';
import { figures, withUnit } from '../../../text/numbers';
import { quoted } from '../../../text/words';
import { concentrationKind, unitOf } from '../../../units/unit';

const ABIOTIC = /abioti|without sludge|no sludge|sludge.free/i;
/** Two weighings of one sludge differ by less than this factor. */
const SAME_SLUDGE = 1.15;

/** What the sample takes up by itself stands in a column beside the rates, and is no part of the sludge's. */
export function lessAbiotic(experiments: readonly Experiment[], notes: string[]): readonly Experiment[] {
  const abiotic = experiments.find((own) => ABIOTIC.test(headerOf(own, 'rate')));
  if (!abiotic || experiments.length === 1) return experiments;
  const byRow = new Map(Array.from(abiotic.rows, (row, i) => [row, abiotic.values.rate?.[i]]));
  notes.push(`${quoted(headerOf(abiotic, 'rate'))} was subtracted from the rate in its row.`);
  return experiments
    .filter((own) => own !== abiotic)
    .map((own) => {
      const rate = own.values.rate?.map((value, i) => value - (byRow.get(own.rows[i]) || 0));
      return { ...own, values: { ...own.values, rate } };
    });
}

/** Rates for each litre can be compared only at one sludge concentration. */
export function atOneSludge(experiment: Experiment, notes: string[]): Experiment {
  const { values, units, limits } = experiment;
  const solids = values.X?.filter((value) => value > 0) ?? [];
  if (!(largest(solids) > SAME_SLUDGE * smallest(solids)) || !concentrationKind(unitOf(units.rate).level))
    return experiment;
  const usual = mean(solids);
  const scaled = (own?: Float64Array): Float64Array | undefined =>
    own?.map((value, i) => (value * usual) / (values.X?.[i] || usual));
  notes.push(
    `${quoted(headerOf(experiment, 'X'))} differs from row to row, so each rate was brought to the mean of ${withUnit(figures(usual), units.X)}.`,
  );
  return {
    ...experiment,
    values: { ...values, rate: scaled(values.rate) },
    limits: { ...limits, rate: scaled(limits?.rate) },
  };
}
