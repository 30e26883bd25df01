import type { Experiment } from '../../../data/experiment';
import { Fitter } from '../../../fitting/fitter';
import { compareLaws, type Comparison, type Subject } from '../../../study/laws/compare';
import { explain, type Explained } from '../../../study/laws/explain';
import { largestKsOf } from '../../../study/laws/likely-ks';
import { unitOf } from '../../../units/unit';
import { coverageOf } from '../findings/sampled-range';
import { samplingSchedule } from '../findings/sampling-schedule';
import { possibleRivals, type Study } from '../study/study';
import { batchProblem, type BatchFitter } from './batch-fitter';
import type { FirstGuess } from './first-guess';

/** In a measured population a slow start is a poor copy of inhibition, and one that shows seldom loses by this much. */
const LEAD_WITH_MEASURED_GROWTH = 1;

export type BatchComparison = Comparison<BatchFitter> & Pick<Explained<BatchFitter>, 'accounts'>;

export function compareModels(
  given: Study,
  models: readonly string[],
  { timeUnit, units, identities }: Experiment,
): BatchComparison {
  const { settings } = given;
  const guesses = new Map<string, FirstGuess>();
  const { fitter, flexible, accounts } = explain<BatchFitter>({
    readings: given,
    settings,
    models,
    rivals: possibleRivals(given),
    unlikely: given.isOneChemical ? ['second-fraction'] : [],
    inhibitionLead: given.reactor === 'growth' ? LEAD_WITH_MEASURED_GROWTH : undefined,
    fitterOn(study, rivals, simpler) {
      const withRivals = rivals.length > 0 ? { ...study, rivals } : study;
      const made = new Fitter(batchProblem(study), withRivals, guesses.get(rivals.join()), simpler);
      guesses.set(rivals.join(), made.guess);
      return made;
    },
  });
  const unit = unitOf(units.S, identities?.S);
  const subject: Subject<BatchFitter> = {
    models,
    settings,
    substrateUnit: units.S ?? units.P ?? '',
    largestKs: largestKsOf(identities?.S?.species, unit, settings, fitter.guess.scales.substrate),
    coverageOf: ({ readings }, fit) => coverageOf(readings, fit),
  };
  const comparison = compareLaws(fitter, subject, flexible);

  return { ...comparison, accounts, schedule: samplingSchedule(comparison, timeUnit) };
}
