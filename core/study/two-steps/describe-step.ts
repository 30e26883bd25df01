import { isSplineFit } from '../../fitting/fit';
import { UNKNOWN, type Quantity } from '../../inference/quantity';
import { aiccOf, noiseOf } from '../../inference/scoring';
import { gradedGrid, largest, smallest } from '../../numerics/vectors';
import { formName } from '../../units/species';
import type { Comparison } from '../laws/compare';
import { deepen, describeFit, describeLaws, estimatesOf, type Describer } from '../laws/describe';
import { MONOD_HEAD_START } from '../laws/recommend';
import { isMisfit, type Estimates, type LawFit } from '../laws/result';
import { lawValues, modelsHeard, type LawValues } from '../laws/values';
import { timesIn } from '../nitrogen/directions';
import { breachIn, breachOf, check, checkAgainst, unless, type Breach } from '../rules/breach';
import { averageRate, FEWEST_TIMES } from '../slope';
import { showsShape, substrateAt } from './compare-steps';
import type { ExplainedChain } from './explain-chain';
import type { ChainGuess } from './first-guess';
import type { StepResult } from './result';
import { StepFitter } from './step-fitter';

const CURVE_POINTS = 81;
/** A step has neared its maximum once its substrate is this many half-saturations. */
const SATURATED = 3;
type StepComparison = Comparison<StepFitter>;

export function stepDescriber(comparison: StepComparison): Describer<LawFit> {
  return (entry, depth) => describeFit(comparison, entry, gradedGrid(comparison.fitter.sMax(), CURVE_POINTS), depth);
}

/** This step under the other structures that stand: the leading step's own best law there, and Monod's for the second. */
function alternativesOf(
  { fitter: { step }, subject, recommended, reference }: StepComparison,
  { alternatives }: ExplainedChain,
  guess: ChainGuess,
): Estimates[] {
  return alternatives.flatMap((own) => {
    const { readings, structure } = own.fitter;
    const fitter =
      own.fitter.step === step ? own.fitter : new StepFitter(readings, guess, { step, structure, from: own.fit });
    const fit = fitter === own.fitter ? own.fit : fitter.lawOrNothing('monod');
    // The other step may have needed a law of its own, beside which these fits are no longer rivals.
    if (!fit || aiccOf(readings, fit, noiseOf(readings, reference).inflation) > recommended.aicc + MONOD_HEAD_START)
      return [];
    return [estimatesOf({ fitter, subject, coverage: subject.coverageOf(fitter, fit) }, fit, true)];
  });
}

/** A second step that lives on what the first supplies may never be fed well enough to show its maximum. */
function checkSupply(
  { fitter, coverage }: StepComparison,
  rate: Quantity,
  { halfSaturation, limitsKs }: LawValues,
): Breach | undefined {
  const [{ runs, largestKs }, step] = [fitter.readings, fitter.step];
  const [lower = null, upper = null] = rate.interval ?? [];
  const spread = (upper ?? NaN) / (lower ?? NaN);
  if (step === 0 || !runs.every((own) => own.includes(0))) return check('loose-step', spread);
  const ks = Math.min(halfSaturation?.value ?? 0, limitsKs ? largestKs / 4 : Infinity);
  return (
    checkAgainst('starved-step', coverage.high, Math.max(SATURATED * ks, largestKs / 2)) ??
    check('loose-second-step', spread)
  );
}

function stepValues(
  comparison: StepComparison,
  values: LawValues,
): Pick<StepResult, 'rate' | 'halfSaturation' | 'standing' | 'limitsKs' | 'isPeak'> {
  const [{ readings: study, step }, { coverage }] = [comparison.fitter, comparison];
  const found = values.peak ?? values.maximum ?? UNKNOWN;
  const rate = unless(checkSupply(comparison, found, values), found);
  const [lowest = null, highest = null] = rate.interval ?? [];
  const isWellFed = coverage.high > SATURATED * study.largestKs && highest !== null;
  const standing = rate.identifiable ? 'known' : isWellFed || !lowest ? 'unclear' : 'starved';
  const ks = values.halfSaturation ?? UNKNOWN;
  const withRate = rate.identifiable ? ks : { ...ks, ...breachIn(rate), identifiable: false };
  return {
    standing,
    rate: standing === 'starved' ? { ...rate, ...breachIn(rate), interval: [lowest, null] } : rate,
    halfSaturation: !showsShape(study, step)
      ? unless(breachOf('open-interval', `Measure the ${formName(study.chain.substrates[step])} itself.`), UNKNOWN)
      : standing === 'starved'
        ? { ...withRate, interval: [null, null] }
        : withRate,
    limitsKs: values.limitsKs && standing !== 'starved',
    isPeak: values.peak !== undefined || isSplineFit(comparison.recommended.fit),
  };
}

/** Everything but bands and the test of inhibition, with the models that its values allow for. */
export function describeStep(
  comparison: StepComparison,
  explained: ExplainedChain,
  guess: ChainGuess,
): { step: StepResult; heard: Estimates[] } {
  const { fitter, ranked } = comparison;
  const { readings: study, step } = fitter;
  const describe = stepDescriber(comparison);
  const law = describeLaws(comparison, describe);
  for (const { model } of modelsHeard(law)) deepen(law, comparison, model, describe, 'intervals');
  const alternatives = alternativesOf(comparison, explained, guess);
  const logged = study.series.some((own) => own.logged);
  const driftMargin = largest(study.series.map((own) => own.driftMargin ?? 0));
  const averageRates = guess.progress[step].flatMap((own, test) => {
    if (!own) return [];
    const falling = { ...own.remaining, logged, driftMargin };
    const least = smallest(falling.values);
    // A model that does not fit cannot say where the fall ends.
    const levels = isMisfit(law)
      ? falling.values.map((value) => value - least)
      : substrateAt(fitter, ranked[0].fit, test, falling.axis);
    const firstFew = falling.axis.map((time) => Number(time <= timesIn(falling)[FEWEST_TIMES - 1]));
    const average = averageRate(falling, levels) ?? averageRate(falling, firstFew);
    return average ? [{ ...average.rate, test }] : [];
  });
  return {
    step: {
      name: study.chain.names[step],
      substrate: study.chain.substrates[step],
      measured: showsShape(study, step),
      ...law,
      ...stepValues(comparison, lawValues(law, alternatives, study.unit)),
      averageRates,
    },
    heard: [...modelsHeard(law), ...alternatives],
  };
}
