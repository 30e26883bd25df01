import { condense } from '../../fitting/condense';
import { namesOf, type Fit } from '../../fitting/fit';
import { Fitter } from '../../fitting/fitter';
import { noiseOf, rank, sigmasKnown } from '../../inference/scoring';
import { withSharedErrors } from '../../inference/shared-errors';
import { attempt, InputError, succeeded } from '../../input/input-error';
import { isSpline } from '../../kinetics/models';
import { RIVAL_NAMES, rivalsAmong, type Rival } from '../../kinetics/rivals';
import { capitalised } from '../../text/words';
import { chooseAccount, flexibleFits, NOISE_KNOTS, type AccountChoice, type AccountSearch } from './choose-account';
import type { LawSettings } from './settings';

/** A reactor whose errors and rivals are still to be settled. */
export interface Candidates<F extends Fitter> {
  readings: F['readings'];
  settings: LawSettings;
  models: readonly string[];
  /** The rivals that can be fitted to these columns, and those of them that are tried only if the user assumes them. */
  rivals: readonly Rival[];
  unlikely?: readonly Rival[];
  /** `simpler` lacks the last of the rivals, and its optima are further starts. */
  fitterOn(readings: F['readings'], rivals: readonly Rival[], simpler?: F): F;
  /** Frees what else the reactor holds, so that its misfit does not pass for noise. */
  loosened?(best: Fit, plain: F): Fit | undefined;
  /** How much AICc inhibition must gain over a rival, where that may be less than usual. */
  inhibitionLead?: number;
}

export interface Explained<F extends Fitter> {
  /** For every reading, with its errors, under the account chosen. */
  fitter: F;
  /** The best fit under any account, whose residuals stand for the noise. */
  flexible?: Fit;
  /** Why the reactor has the rivals that it has. Absent for a rate table. Its fits are to the condensed readings. */
  accounts?: AccountChoice<F>;
}

type Fitters<F> = (rivals: readonly Rival[]) => F;

function rivalChoices<F extends Fitter>({
  settings,
  rivals,
  unlikely = [],
  readings,
}: Candidates<F>): { forced: Rival[]; allowed: Rival[] } {
  const { assume = [], ruleOut = [] } = settings;
  for (const rival of assume) {
    if (ruleOut.includes(rival))
      throw new InputError(`${capitalised(RIVAL_NAMES[rival])} cannot be both assumed and ruled out.`);
    if (!rivals.includes(rival))
      throw new InputError(`${readings.tests[0].name}: ${RIVAL_NAMES[rival]} cannot be fitted to these columns.`);
  }
  return {
    forced: rivals.filter((rival) => assume.includes(rival)),
    allowed: rivals.filter((rival) => !ruleOut.includes(rival) && !unlikely.includes(rival)),
  };
}

function fittersOn<F extends Fitter>(readings: F['readings'], { fitterOn }: Candidates<F>): Fitters<F> {
  const made = new Map<string, F>();
  const fitterFor: Fitters<F> = (rivals) => {
    const fitter =
      made.get(rivals.join()) ??
      fitterOn(readings, rivals, rivals.length > 0 ? fitterFor(rivals.slice(0, -1)) : undefined);
    made.set(rivals.join(), fitter);
    return fitter;
  };
  return fitterFor;
}

/** Settles the errors and the rivals, on which every model is then fitted alike. A long log is judged by its block means. */
export function explain<F extends Fitter>(candidates: Candidates<F>): Explained<F> {
  const { settings, models, inhibitionLead, loosened } = candidates;
  const { forced, allowed } = rivalChoices(candidates);
  const laws = models.filter((id) => !isSpline(id));
  // With known errors and no rival to weigh, a spline that was asked for is all the yardstick that is needed.
  const needsYardstick = !sigmasKnown(candidates.readings) || allowed.length > 0 || laws.length === models.length;

  const explore = (
    readings: F['readings'],
  ): { whole: Fitters<F>; search: AccountSearch<F>; fits: Fit[]; onEveryReading: Fit[] } => {
    const condensed = condense(readings);
    const whole = fittersOn(readings, candidates);
    const search = {
      forced,
      allowed,
      laws,
      inhibitionLead,
      fitterFor: condensed === readings ? whole : fittersOn(condensed, candidates),
    };
    const found = needsYardstick ? rank(condensed, flexibleFits(search), 1) : [];
    const looser = found.length > 0 && loosened?.(found[0], search.fitterFor(forced));
    const fits = looser ? rank(condensed, [...found, looser], 1) : found;
    const polished = (fit: Fit): Fit[] =>
      [attempt(() => whole(rivalsAmong(namesOf(fit))).fit(fit.model, NOISE_KNOTS))].filter(succeeded);
    return { whole, search, fits, onEveryReading: condensed === readings ? fits : fits.slice(0, 1).flatMap(polished) };
  };

  const readings = withSharedErrors(candidates.readings, settings, (weighted) => explore(weighted).onEveryReading);
  const { whole, search, fits, onEveryReading } = explore(readings);
  const inflation = fits.length > 0 ? noiseOf(search.fitterFor(forced).readings, fits[0]).inflation : 1;
  const accounts = readings.inTime ? chooseAccount(search, inflation) : undefined;
  return { fitter: whole(accounts?.chosen.rivals ?? forced), flexible: onEveryReading.at(0), accounts };
}
