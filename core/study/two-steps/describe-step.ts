import { isSplineFit } from '../../fitting/fit';
import { bootstrap } from '../../inference/bootstrap';
import { Ensemble } from '../../inference/ensemble';
import { testInhibition } from '../../inference/inhibition-test';
import { quantitiesOf } from '../../inference/parameter-quantities';
import { profileInterval } from '../../inference/profile';
import type { Ranked } from '../../inference/recommend';
import { residualChecksOf } from '../../inference/residual-checks';
import type { Inhibition } from '../../inference/result-schemas';
import { fitScores, noiseOf } from '../../inference/scoring';
import type { Uncertainty } from '../../inference/uncertainty';
import { succeeded } from '../../input/input-error';
import { mimicsInhibition } from '../../kinetics/rivals';
import { seededRandom } from '../../numerics/random';
import { countDistinct, gradedGrid, largest, smallest } from '../../numerics/vectors';
import { lineThrough, rateOf } from '../nitrogen/directions';
import { FEWEST_TIMES } from '../nitrogen/measured';
import { nameInStep, stepsOf } from './chain';
import { showsShape, type Comparison } from './compare-laws';
import type { Explained } from './explain-chain';
import type { ChainGuess, Progress } from './first-guess';
import type { StepFit, StepResult } from './result';
import { stepValues } from './step-values';

const CURVE_POINTS = 81;
/** The tail below this fraction is left out of an average rate, or the time after depletion would dilute it. */
const ACTIVE_FRACTION = 0.2;

/** Profiles only this step's own parameters; the other step has its turn. */
export function uncertaintyInStep({ fitter, coverage }: Comparison, { fit }: Ranked, seed: number): Uncertainty {
  const noise = noiseOf(fitter.readings, fit);
  const own = isSplineFit(fit) ? [] : noise.columns.filter((index) => index < fit.law.size);
  const profiles = new Map(own.map((index) => [index, profileInterval(fit.regression, fit, noise, index)]));
  const replicates = bootstrap(fitter.readings, fit, noise, seededRandom(seed, fit.model));
  const extremes = [...profiles.values()].flatMap((profile) => profile.extremes);
  return { profiles, ensemble: new Ensemble(fit, replicates, extremes, coverage, 1) };
}

/** Without `uncertainty` it has estimates and standard errors only. */
export function describeFit(
  { fitter, coverage, reference }: Comparison,
  { fit, aicc, curve }: Ranked,
  unit: string,
  uncertainty?: Uncertainty,
): StepFit {
  const { readings: study, step } = fitter;
  const all = quantitiesOf(fit, curve, noiseOf(study, fit), coverage, { substrateUnit: unit }, uncertainty);
  const prefix = nameInStep(study, step, '');
  const isOwn = (name: string): boolean => name.startsWith(prefix) || /^(peak|halfSaturation)/.test(name);
  const own = Object.entries(all).filter(([name, { value }]) => isOwn(name) && Number.isFinite(value));
  const substrate = gradedGrid(fitter.sMax(), CURVE_POINTS);
  const band = uncertainty?.ensemble.band((member) => substrate.map(member.curve));
  return {
    ...fitScores(fit, aicc),
    parameters: Object.fromEntries(own.map(([name, quantity]) => [name.replace(prefix, ''), quantity])),
    rateCurve: { substrate, rate: substrate.map(curve), lower: band?.lower, upper: band?.upper },
    residualChecks: residualChecksOf(study, fit, reference),
  };
}

function averageRate({ remaining: { axis, values }, levelsOff }: Progress, logged: boolean): ReturnType<typeof rateOf> {
  let count = levelsOff ? values.findLastIndex((value) => value >= ACTIVE_FRACTION * values[0]) + 1 : values.length;
  while (countDistinct(axis.subarray(0, count)) < FEWEST_TIMES && count < axis.length) count++;
  return rateOf(lineThrough({ axis: axis.subarray(0, count), values: values.subarray(0, count), logged }), -1);
}

/** Everything but bands and the test of inhibition. */
export function describeStep(
  comparison: Comparison,
  { alternatives }: Explained,
  guess: ChainGuess,
  unit: string,
  seed: number,
): StepResult {
  const { fitter, outcomes, ranked, coverage, knots, recommended, library } = comparison;
  const { readings: study, step } = fitter;
  const logged = study.series.some((own) => own.logged);
  const values = stepValues(comparison, alternatives, seed);
  // Errors that were tuned to the most flexible fit flatter it, so a spline's narrow lead is no finding.
  const isNarrowLead =
    isSplineFit(recommended.fit) && !values.isPeak && ranked.some(({ fit }) => fit.model === 'monod');
  return {
    name: study.chain.names[step],
    substrate: study.chain.substrates[step],
    measured: showsShape(study, step),
    recommended: isNarrowLead ? 'monod' : recommended.fit.model,
    fits: [...outcomes].map(([model, outcome]) => {
      const entry = ranked.find(({ fit }) => fit === outcome);
      if (entry) return describeFit(comparison, entry, unit);
      const error = succeeded(outcome) ? undefined : outcome.message;
      return { model, error, converged: false, parameters: {}, wrmsr: null, rss: null, aicc: null };
    }),
    ranking: ranked.map(({ fit }) => fit.model),
    coveredRange: [coverage.low, coverage.high],
    knots: ranked.some(({ fit }) => isSplineFit(fit))
      ? { ...knots, spacing: 'graded', sMax: fitter.sMax() }
      : undefined,
    library: library && { ...library, enough: library.enough || isNarrowLead },
    ...values,
    averageRates: guess.progress[step].flatMap((own, test) => (own ? [{ ...averageRate(own, logged), test }] : [])),
  };
}

/** The test of shape, withdrawn where something other than inhibition could have passed it. */
export function inhibitionInStep(
  { fitter, knots, reference, coverage }: Comparison,
  { study, structure, likeInhibition }: Explained,
  guess: ChainGuess,

  seed: number,
): Inhibition {
  const starts = guess.progress[fitter.step].flatMap((own) => own?.substrate(0) ?? []);
  const isLeading = fitter.step === stepsOf(study)[0];
  const startsAlike = isLeading && largest(starts) < 1.5 * smallest(starts);
  const found = testInhibition(
    fitter,
    knots.count,
    noiseOf(study, reference),
    coverage,
    seededRandom(seed, 'inhibition'),
    startsAlike,
  );
  const undecided: Inhibition = { ...found, verdict: 'undecided', peakSubstrate: undefined };
  const hasMimic = structure.rivals.some(mimicsInhibition);
  if (isLeading && likeInhibition.length > 0 && (found.verdict === 'present' || hasMimic))
    return { ...undecided, rivals: likeInhibition };
  return found.verdict === 'absent' && hasMimic && startsAlike ? undecided : found;
}
