import { valueNamed, type Fit } from '../../fitting/fit';
import { gainProbability } from '../../inference/named-quantity';
import { attempt, succeeded } from '../../input/input-error';
import { PEAKED } from '../../kinetics/shapes';
import { present } from '../../numerics/present';
import { NOISE_KNOTS } from '../laws/choose-account';
import { explain, type Candidates, type Explained } from '../laws/explain';
import { sharingOf } from '../laws/shared-law';
import { STEP_RIVALS } from '../nitrogen/settings';
import { isRead, seesSubstrate, showsBalance, stepsOf, testsWith, type ChainStudy } from './chain';
import { modelsFor } from './compare-steps';
import { firstGuessOf, type ChainGuess } from './first-guess';
import { StepFitter } from './step-fitter';

const GAP_LEVEL = 0.01;
/** Two assays' calibrations can differ by this much. */
const SMALLEST_GAP = 0.03;

export interface ExplainedChain extends Explained<StepFitter> {
  /** The best saturating law with the share fitted, where the readings show the balance. */
  balance?: Fit;
  /** The leading step's best law under each structure that was not chosen and is not ruled out. */
  alternatives: { fitter: StepFitter; fit: Fit }[];
}

function candidatesOf(study: ChainStudy, guess: ChainGuess): Candidates<StepFitter> {
  const [step, second] = stepsOf(study);
  const readsSubstrate = testsWith(study, step).every((test) => isRead(study, test, study.chain.substrates[step]));
  return {
    readings: study,
    settings: study.settings,
    models: modelsFor(study, step),
    rivals: STEP_RIVALS.filter((rival) => rival !== 'residual' || readsSubstrate),
    fitterOn: (readings, rivals, simpler) =>
      new StepFitter(readings, guess, {
        step,
        structure: { rivals, fitsShare: showsBalance(study) },
        simpler,
        from: simpler?.lawOrNothing('monod'),
      }),
    loosened(from, { readings, structure }) {
      const fit =
        second &&
        attempt(() => new StepFitter(readings, guess, { step: second, structure, from }).fit(PEAKED, NOISE_KNOTS));
      return fit && succeeded(fit) ? fit : undefined;
    },
  };
}

/** Settles the errors, the rivals and the nitrogen balance, on which every law of either step is then fitted alike. */
export function explainChain(given: ChainStudy, guess: ChainGuess): ExplainedChain {
  const found = explain(candidatesOf(given, guess));
  const { fitter: open, accounts } = found;
  const { readings: study } = open;
  const explained = { ...found, alternatives: accounts?.asGood ?? [] };
  // Without nitrite readings, a gap could be nitrite as well as a loss.
  const seesNitrite = testsWith(study, 1).every((test) => seesSubstrate(study, 1, test));
  if (!open.structure.fitsShare || !seesNitrite) return explained;

  const balance = accounts?.chosen.fit ?? open.lawOrNothing('zero-order');
  const fitter = new StepFitter(study, guess, {
    step: 0,
    structure: { ...open.structure, fitsShare: false },
    from: balance,
  });
  const closed = balance && fitter.lawOrNothing(balance.model);
  const hasGap =
    balance !== undefined &&
    Math.abs((valueNamed(balance, 'share') ?? 1) - 1) > SMALLEST_GAP &&
    (!closed || gainProbability(study, closed, balance) < GAP_LEVEL);
  if (hasGap) return { ...explained, balance };
  const withGap = open.lawOrNothing('monod');
  return {
    ...explained,
    fitter,
    balance,
    alternatives: present([withGap && { fitter: open, fit: withGap }, ...explained.alternatives]),
  };
}

/** The chance that the tests would differ this much if they shared both laws. Undefined if it cannot be judged. */
export function sharingProbability(fitter: StepFitter): number | undefined {
  const [study, { rivals, fitsShare }] = [fitter.readings, fitter.structure];
  return sharingOf(fitter, (test) => {
    const series = study.series.filter((own) => own.test === test).map((own) => ({ ...own, test: 0 }));
    const alone: ChainStudy = { ...study, series, tests: [study.tests[test]], runs: [study.runs[test]], pace: [1] };
    const [step] = stepsOf(alone);
    const structure = {
      rivals: step === stepsOf(study)[0] ? rivals : rivals.filter((rival) => rival === 'slow-start'),
      fitsShare: fitsShare && showsBalance(alone),
    };
    return new StepFitter(alone, firstGuessOf(alone), { step, structure });
  })?.pValue;
}
