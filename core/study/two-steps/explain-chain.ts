import { valueNamed, type Fit } from '../../fitting/fit';
import { chooseAccount, flexibleFits, NOISE_KNOTS, type Contest } from '../../inference/choose-account';
import { gainProbability } from '../../inference/named-quantity';
import type { Explanation } from '../../inference/result-schemas';
import { noiseOf, rank } from '../../inference/scoring';
import { withSharedErrors } from '../../inference/shared-errors';
import { attempt, InputError, succeeded } from '../../input/input-error';
import { RIVAL_NAMES, type Rival } from '../../kinetics/rivals';
import { PEAKED } from '../../kinetics/shapes';
import { present } from '../../numerics/present';
import { capitalised } from '../../text/words';
import { STEP_RIVALS } from '../nitrogen/settings';
import { isRead, seesSubstrate, showsBalance, stepsOf, testsWith, type ChainStudy, type ChainStructure } from './chain';
import type { ChainGuess } from './first-guess';
import { StepFitter } from './step-fitter';

const GAP_LEVEL = 0.01;
/** Two assays' calibrations can differ by this much. */
const SMALLEST_GAP = 0.03;

export interface Explained {
  /** With its errors. */
  study: ChainStudy;
  structure: ChainStructure;
  /** For the leading step, under that structure. */
  fitter: StepFitter;
  /** The best fit under any structure, whose residuals stand for the noise. */
  flexible?: Fit;
  /** The best saturating law with the share fitted, where the readings show the balance. */
  balance?: Fit;
  /** Monod's law in both steps, under the structures that were not chosen and are not ruled out. */
  alternatives: Fit[];
  explanation?: Explanation;
  likeInhibition: Rival[];
}

function contestOn(study: ChainStudy, guess: ChainGuess, laws: readonly string[]): Contest<StepFitter> {
  const [step] = stepsOf(study);
  const { assume = [], ruleOut = [] } = study.settings;
  const readsSubstrate = testsWith(study, step).every((test) => isRead(study, test, study.chain.substrates[step]));
  const possible = STEP_RIVALS.filter((rival) => rival !== 'residual' || readsSubstrate);
  for (const rival of assume) {
    if (ruleOut.includes(rival))
      throw new InputError(`${capitalised(RIVAL_NAMES[rival])} cannot be both assumed and ruled out.`);
    if (!possible.includes(rival))
      throw new InputError(`${study.tests[0].name}: ${RIVAL_NAMES[rival]} needs readings of the substrate itself.`);
  }
  const made = new Map<string, StepFitter>();
  const fitterFor = (rivals: readonly Rival[]): StepFitter => {
    const known = made.get(rivals.join());
    if (known) return known;
    const simpler = rivals.length > 0 ? fitterFor(rivals.slice(0, -1)) : undefined;
    const structure = { rivals, fitsShare: showsBalance(study) };
    const fitter = new StepFitter(study, guess, { step, structure, simpler, from: simpler?.lawOrNothing('monod') });
    made.set(rivals.join(), fitter);
    return fitter;
  };
  const forced = possible.filter((rival) => assume.includes(rival));
  return { fitterFor, laws, forced, allowed: possible.filter((rival) => !ruleOut.includes(rival)) };
}

/** Best first. The second step gets its share of freedom too, or its misfit would pass for noise. */
function flexibleOn(contest: Contest<StepFitter>, guess: ChainGuess): Fit[] {
  const { readings: study, structure } = contest.fitterFor(contest.forced);
  const fits = rank(study, flexibleFits({ ...contest, laws: [] }), 1);
  const plain = fits.length > 0 ? undefined : contest.fitterFor(contest.forced).lawOrNothing('zero-order');
  if (stepsOf(study).length < 2 || fits.length === 0) return present([...fits, plain]);
  const second = new StepFitter(study, guess, { step: 1, structure, from: fits[0] });
  return rank(study, [...fits, ...[attempt(() => second.fit(PEAKED, NOISE_KNOTS))].filter(succeeded)], 1);
}

/** Settles the errors, the rivals and the nitrogen balance, on which every law of either step is then fitted alike. */
export function explainChain(given: ChainStudy, guess: ChainGuess, laws: readonly string[]): Explained {
  const study = withSharedErrors(given, given.settings, (own) => flexibleOn(contestOn(own, guess, laws), guess));
  const contest = contestOn(study, guess, laws);
  const flexible = flexibleOn(contest, guess).at(0);
  const verdict = chooseAccount(contest, flexible ? noiseOf(study, flexible).inflation : 1);
  const open = verdict?.chosen.fitter ?? contest.fitterFor(contest.forced);
  const explained = {
    study,
    structure: open.structure,
    fitter: open,
    flexible,
    alternatives: present((verdict?.asGood ?? []).map(({ fitter }) => fitter !== open && fitter.lawOrNothing('monod'))),
    explanation: verdict?.explanation,
    likeInhibition: verdict?.likeInhibition ?? [],
  };
  // Without nitrite readings, a gap could be nitrite as well as a loss.
  const seesNitrite = testsWith(study, 1).every((test) => seesSubstrate(study, 1, test));
  if (!open.structure.fitsShare || !seesNitrite) return explained;
  const structure = { ...open.structure, fitsShare: false };
  const balance = verdict?.chosen.fit ?? open.lawOrNothing('zero-order');
  const fitter = new StepFitter(study, guess, { step: 0, structure, from: balance });
  const closed = balance && fitter.lawOrNothing(balance.model);
  const hasGap =
    balance !== undefined &&
    Math.abs((valueNamed(balance, 'share') ?? 1) - 1) > SMALLEST_GAP &&
    (!closed || gainProbability(study, closed, balance) < GAP_LEVEL);
  if (hasGap) return { ...explained, balance };
  const alternatives = present([open.lawOrNothing('monod'), ...explained.alternatives]);
  return { ...explained, structure, fitter, balance, alternatives };
}
