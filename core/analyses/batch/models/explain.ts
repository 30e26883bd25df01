import { condense } from '../../../fitting/condense';
import { namesOf, type Fit } from '../../../fitting/fit';
import { Fitter } from '../../../fitting/fitter';
import {
  chooseAccount,
  flexibleFits,
  NOISE_KNOTS,
  type Contest,
  type Verdict,
} from '../../../inference/choose-account';
import { noiseOf, rank } from '../../../inference/scoring';
import { withSharedErrors } from '../../../inference/shared-errors';
import { attempt, succeeded } from '../../../input/input-error';
import { rivalsAmong, type Rival } from '../../../kinetics/rivals';
import type { Study } from '../study/study';
import { batchProblem, type BatchFitter } from './batch-fitter';
import type { FirstGuess } from './first-guess';
import { rivalChoices } from './rival-choices';

export interface Explained {
  /** For every reading, with its errors, under the account chosen. */
  fitter: BatchFitter;
  /** The best fit under any account, whose residuals stand for the noise. */
  flexible?: Fit;
  /** Its fits are to the condensed readings. */
  verdict?: Verdict<BatchFitter>;
}

/** In a measured population a slow start is a poor copy of inhibition, and one that shows seldom loses by this much. */
const LEAD_WITH_MEASURED_GROWTH = 1;

type Fitters = (rivals: readonly Rival[]) => BatchFitter;

/** One fitter for each set of rivals, each starting from the one without its last rival. */
function fittersOn(study: Study, guesses: Map<string, FirstGuess>): Fitters {
  const made = new Map<string, BatchFitter>();
  const fitterFor: Fitters = (rivals) => {
    const key = rivals.join();
    const simpler = (): BatchFitter | undefined => (rivals.length > 0 ? fitterFor(rivals.slice(0, -1)) : undefined);
    const fitter =
      made.get(key) ??
      new Fitter(batchProblem(study), rivals.length > 0 ? { ...study, rivals } : study, guesses.get(key), simpler());
    made.set(key, fitter);
    guesses.set(key, fitter.guess);
    return fitter;
  };
  return fitterFor;
}

/** Settles the errors and the rivals, on which every model is then fitted alike. A long log is judged by its block means. */
export function explain(given: Study, laws: readonly string[]): Explained {
  const choices = rivalChoices(given);
  const inhibitionLead = given.reactor === 'growth' ? LEAD_WITH_MEASURED_GROWTH : undefined;
  const guesses = new Map<string, FirstGuess>();
  const search = (
    study: Study,
  ): { whole: Fitters; contest: Contest<BatchFitter>; fits: Fit[]; onEveryReading: Fit[] } => {
    const condensed = condense(study);
    const whole = fittersOn(study, guesses);
    const contest = {
      ...choices,
      laws,
      inhibitionLead,
      fitterFor: condensed === study ? whole : fittersOn(condensed, guesses),
    };
    const fits = rank(condensed, flexibleFits(contest), 1);
    const polished = (fit: Fit): Fit[] =>
      [attempt(() => whole(rivalsAmong(namesOf(fit))).fit(fit.model, NOISE_KNOTS))].filter(succeeded);
    return { whole, contest, fits, onEveryReading: condensed === study ? fits : fits.slice(0, 1).flatMap(polished) };
  };

  const study = withSharedErrors(given, given.settings, (weighted) => search(weighted).onEveryReading);
  const { whole, contest, fits, onEveryReading } = search(study);
  const inflation = fits.length > 0 ? noiseOf(contest.fitterFor(choices.forced).readings, fits[0]).inflation : 1;
  const verdict = study.inTime ? chooseAccount(contest, inflation) : undefined;
  return { fitter: whole(verdict?.chosen.rivals ?? choices.forced), flexible: onEveryReading.at(0), verdict };
}
