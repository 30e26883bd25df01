import { namesOf, type Fit, type Fitted } from '../../fitting/fit';
import { bootstrap } from '../../inference/bootstrap';
import { isNarrow } from '../../inference/coverage';
import { Ensemble } from '../../inference/ensemble';
import { gainProbability, namedQuantity, spanning, widened } from '../../inference/named-quantity';
import type { Noise } from '../../inference/noise';
import { pinsDown, type Interval, type Quantity } from '../../inference/quantity';
import { TUNED_WEIGHTS_LEAD } from '../../inference/recommend';
import { aiccOf, noiseOf, sigmasKnown } from '../../inference/scoring';
import { curveFeatures } from '../../kinetics/curve-features';
import { leastSquares } from '../../numerics/least-squares';
import { present } from '../../numerics/present';
import { seededRandom } from '../../numerics/random';
import { FINAL, positiveParameter, withFixed } from '../../numerics/regression';
import { concatenate, finiteOrNull } from '../../numerics/vectors';
import { MONOD, nameInStep, type ChainStudy } from './chain';
import { LIMITS_OF_MONOD, showsShape, type Comparison } from './compare-laws';
import type { StepResult } from './result';
import { SMALLEST_KS } from './step-fitter';

/** The ratio of an interval's ends: beyond the first a limit on Ks is tried, and beyond the others no rate is given. */
const LOOSE = 1.3;
const TOO_LOOSE = { fed: 1.8, dosed: 4 };
/** A step has neared its maximum once its substrate is this many half-saturations. */
const SATURATED = 3;
const LIMIT_REJECTED = 0.01;
/** The species that scatters least by luck gets too much weight. In simulations, intervals this much wider make up for that. */
const WEIGHT_ALLOWANCE = { usual: 1.1, sparse: 1.4 };
const FEW_READINGS = 6;

interface Values {
  rate: Quantity;
  ks: Quantity;
  /** Whether Ks was kept below the largest likely one. */
  limited: boolean;
}

function ratioOf({ interval = [null, null] }: Quantity): number {
  return (interval[1] ?? Infinity) / (interval[0] ?? 0);
}

function noiseIn(study: ChainStudy, fit: Fitted): Noise {
  const isSparse = study.series.every(({ values }) => values.length <= FEW_READINGS);
  const isExempt = sigmasKnown(study) || study.series.length === 1;
  return widened(noiseOf(study, fit), isExempt ? 1 : WEIGHT_ALLOWANCE[isSparse ? 'sparse' : 'usual']);
}

function refitted({ regression, values }: Pick<Fitted, 'regression' | 'values'>): Fitted {
  return { regression, ...leastSquares(regression, values, FINAL) };
}

/** Monod's law even with too few samples for it: Ks is then held, to be freed only within its likely range. */
function monodFit({ fitter }: Comparison): Fitted | undefined {
  const free = fitter.lawOrNothing('monod');
  const flat = free ? undefined : fitter.lawOrNothing('zero-order');
  if (!flat) return free;
  const { readings: study, step } = fitter;
  const [rate, ...others] = flat.regression.parameters;
  const ks = { ...positiveParameter(nameInStep(study, step, 'Ks'), study.largestKs), fixed: study.largestKs / 4 };
  const regression = fitter.regression(study, MONOD, [rate, ks, ...others]);
  return refitted({ regression, values: concatenate([[flat.values[0], ks.fixed], flat.values.subarray(1)]) });
}

/**
 * A test that stops long before depletion fits any Ks, and so any maximum. Its rate is still known to within what a
 * likely Ks would take off it. Undefined if the readings speak against such a Ks.
 */
function rateWithLikelyKs({ fitter }: Comparison, fit: Fitted): Quantity | undefined {
  const { readings: study, step } = fitter;
  const at = namesOf(fit).indexOf(nameInStep(study, step, 'Ks'));
  const { largestKs: upper } = study;
  const lower = Math.min(SMALLEST_KS * fitter.sMax(), upper / 100);
  if (fit.regression.parameters[at].fixed !== undefined) {
    // With no reading to spare, a Ks that was fitted would only thread the scatter.
    const fits = [upper / 4, lower, upper].map((ks) =>
      refitted({ ...fit, regression: withFixed(fit.regression, at, ks) }),
    );
    return spanning(fits.map((own) => namedQuantity(own, noiseIn(study, own), nameInStep(study, step, 'rMax'))));
  }
  const parameters = fit.regression.parameters.with(at, {
    ...fit.regression.parameters[at],
    lower,
    upper,
    fixed: undefined,
  });
  const regression = { ...fit.regression, parameters };
  const values = fit.values.with(at, Math.min(fit.values[at], upper / 2));
  // The rate that the readings show stays as it is while Ks moves.
  values[at - 1] *= (values[at] + fitter.sMax() / 2) / (fit.values[at] + fitter.sMax() / 2);
  const limited = refitted({ regression, values });
  if (gainProbability(study, limited, fit, 1) < LIMIT_REJECTED) return undefined;
  const held = { ...limited, regression: withFixed(regression, at, limited.values[at]) };
  const rate = namedQuantity(limited, noiseIn(study, held), nameInStep(study, step, 'rMax'));
  if (limited.values[at] > 1.01 * lower && limited.values[at] < 0.99 * upper) return rate;
  // Scatter alone sends Ks to one end of its range or the other, so the value is taken from within.
  const { values: within } = refitted({ regression: withFixed(regression, at, upper / 4), values: limited.values });
  const [from, to] = rate.interval ?? [];
  return within[at - 1] > (from ?? 0) && within[at - 1] < (to ?? Infinity) ? { ...rate, value: within[at - 1] } : rate;
}

function monodValues(comparison: Comparison, fit: Fitted): Values {
  const { readings: study, step } = comparison.fitter;
  const [rate, ks] = ['rMax', 'Ks'].map((name) =>
    namedQuantity(fit, noiseIn(study, fit), nameInStep(study, step, name)),
  );
  const isOpen =
    ks.fixed || (ratioOf(rate) > LOOSE && (ks.interval?.[1] ?? Infinity) > study.largestKs && !ks.identifiable);
  const limited = isOpen ? rateWithLikelyKs(comparison, fit) : undefined;
  const { coverage } = comparison;
  if (!limited && isNarrow(coverage) && rate.interval?.[1]) {
    // So short a stretch bounds Ks only by luck.
    const most =
      rate.value * ((coverage.high + study.largestKs) / (coverage.high + Math.min(ks.value, study.largestKs)));
    rate.interval = [rate.interval[0], Math.max(rate.interval[1], most)];
  }
  const unknown: Quantity = { value: ks.value, standardError: null, interval: [null, null], identifiable: false };
  return {
    rate: limited ?? rate,
    ks: ks.fixed ? unknown : ks,
    limited: limited !== undefined || (isNarrow(coverage) && ratioOf(rate) <= LOOSE),
  };
}

/** For any other law, or a spline: the highest rate within the test, and the concentration at half of it. */
function curveValues({ fitter, coverage }: Comparison, fit: Fit, seed: number): Values {
  const replicates = bootstrap(fitter.readings, fit, noiseOf(fitter.readings, fit), seededRandom(seed, fit.model));
  const { value, lower, upper } = new Ensemble(fit, replicates, [], coverage, 1).band(({ curve }) =>
    curveFeatures(curve, coverage.high),
  );
  const [rate, ks] = [0, 2].map((i): Quantity => {
    const interval: Interval = [
      i === 2 && lower[i] < coverage.low / 2 ? null : finiteOrNull(lower[i]),
      finiteOrNull(upper[i]),
    ];
    return { value: finiteOrNull(value[i]) ?? 0, standardError: null, interval, identifiable: pinsDown(interval) };
  });
  return { rate, ks, limited: false };
}

/** A step's maximum rate and half-saturation, allowing for every law and structure that the readings leave standing. */
export function stepValues(
  comparison: Comparison,
  alternatives: readonly Fitted[],
  seed: number,
): Pick<StepResult, 'rate' | 'halfSaturation' | 'standing' | 'limitsKs' | 'isPeak'> {
  const { fitter, recommended, reference, coverage } = comparison;
  const { readings: study, step } = fitter;
  const isMonod = ['monod', ...LIMITS_OF_MONOD].includes(recommended.fit.model);
  const { inflation } = noiseOf(study, reference);
  const stands = (fit: Fitted): boolean =>
    namesOf(fit).includes(nameInStep(study, step, 'Ks')) &&
    aiccOf(study, fit, inflation) < recommended.aicc + TUNED_WEIGHTS_LEAD;
  const monod = monodFit(comparison);
  const byMonod = present([monod && (isMonod || stands(monod)) && monod, ...alternatives.filter(stands)]).map((fit) =>
    monodValues(comparison, fit),
  );
  const isRicher = recommended.fit.law.size > MONOD.size;
  const byMonodAlone = byMonod.length > 0 && (isMonod || (byMonod[0].limited && !isRicher));
  const byCurve = byMonodAlone ? [] : [curveValues(comparison, recommended.fit, seed)];
  const monodLeads = isRicher && monod !== undefined && stands(monod);
  const evidence = monodLeads ? [...byMonod, ...byCurve] : [...byCurve, ...byMonod];
  const [rate, ks] = (['rate', 'ks'] as const).map((key) => spanning(evidence.map((own) => own[key])));
  const [lowest = null, highest = null] = rate.interval ?? [];
  const limitsKs = evidence.some(({ limited }) => limited);
  const isFed = step === 1 && study.runs.every((own) => own.includes(0));
  const ksInUse = evidence[0].limited ? Math.min(ks.value, study.largestKs / 4) : ks.value;
  const isHungry = isFed && coverage.high < Math.max(SATURATED * ksInUse, study.largestKs / 2);
  const isTight = ratioOf(rate) <= TOO_LOOSE[isFed ? 'fed' : 'dosed'];
  const isWellFed = coverage.high > SATURATED * study.largestKs && highest !== null;
  const standing = isTight && !isHungry ? 'known' : isWellFed || !lowest ? 'unclear' : 'starved';
  const showsKs = showsShape(study, step) && !isNarrow(coverage) && standing !== 'starved';
  return {
    standing,
    rate: {
      ...rate,
      interval: standing === 'starved' ? [lowest, null] : rate.interval,
      identifiable: standing === 'known',
    },
    halfSaturation: showsKs
      ? { ...ks, identifiable: ks.identifiable && standing === 'known' && coverage.reached < 5 * ks.value }
      : { ...ks, interval: [null, null], identifiable: false },
    limitsKs: limitsKs && standing !== 'starved',
    isPeak: isRicher && evidence[0] === byCurve[0],
  };
}
