import { isNarrow } from '../../../inference/coverage';
import { DROP_THAT_MATTERS } from '../../../inference/inhibition-test';
import { AICC_TIE } from '../../../inference/recommend';
import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import type { KineticsResult, Prediction } from '../result';
import { isSpline, lawById } from '../../../kinetics/models';
import { NOTABLE_WIDENING } from '../../../inference/autocorrelation';
import { largest, smallest } from '../../../numerics/vectors';
import { scaled } from '../../../inference/quantity';
import {
  counted,
  figures,
  inWords,
  percent,
  probability,
  toPlaceOf,
  valueText,
  withInterval,
  withUnit,
} from '../../../report/format';
import { ageScale, predictionText } from './predictions';
import { fitOf, kineticNames, modelLabel, parameterLabel, parameterUnit, rateUnit, specificRateScale } from './units';

export type Topic =
  | 'recommendation'
  | 'removalRate'
  | 'identifiability'
  | 'uncertainty'
  | 'inhibition'
  | 'library'
  | 'residuals'
  | 'design'
  | 'temperature'
  | 'validation';

/** One plain statement for each topic on which the result has something to say. */
export function kineticsFindings(result: KineticsResult): Partial<Record<Topic, string>> {
  if (result.sharedKinetics?.shared === false) {
    const refusal =
      'These tests do not share one rate law, so no joint fit should be used; analyse them one at a time.';
    return {
      recommendation: refusal,
      uncertainty: refusal,
      inhibition: inhibition(result),
      residuals: residuals(result),
      validation: validation(result),
    };
  }
  return {
    recommendation: recommendation(result),
    removalRate: removalRate(result),
    identifiability: identifiability(result),
    uncertainty: uncertainty(result),
    inhibition: inhibition(result),
    library: library(result),
    residuals: residuals(result),
    design: design(result),
    temperature: temperature(result),
    validation: validation(result),
  };
}

function concentration(result: KineticsResult, value: number): string {
  return withUnit(figures(value, value < 10 ? 2 : 3), result.units.S);
}

function rangeText(result: KineticsResult, [low, high]: readonly number[]): string {
  return `${figures(low, low < 10 ? 2 : 3)} to ${concentration(result, high)}`;
}

function recommendation(result: KineticsResult): string {
  const best = fitOf(result, result.recommended);
  const name = modelLabel(best.model);
  const range = rangeText(result, result.coveredRange);
  if ((best.residualChecks?.lackOfFit?.pValue ?? 1) < MISFIT_LEVEL)
    return `No model tried fits these data within their scatter; ${name} comes closest, from ${range}.`;
  if (result.ranking.length === 1) return `${name} was the only model fitted; the samples cover ${range}.`;
  if (result.library?.enough === false)
    return `None of the library laws tried fits well enough: use the ${name.toLowerCase()}, from ${range}.`;
  const rivals = result.fits.filter(
    ({ model, aicc }) =>
      model !== best.model &&
      !isSpline(model) &&
      lawById(model).contains?.id !== best.model &&
      aicc !== null &&
      best.aicc !== null &&
      aicc <= best.aicc + AICC_TIE,
  );
  if (best.aicc === null)
    return `There are too few readings to compare models; ${name} is the simplest, and the samples cover ${range}.`;
  const ties =
    rivals.length > 0 ? `; the data cannot tell it from ${inWords(rivals.map(({ model }) => modelLabel(model)))}` : '';
  return `${name} is the recommended law from ${range}${ties}.`;
}

function removalRate(result: KineticsResult): string | undefined {
  const rate = result.removalRate;
  if (!rate) return undefined;
  if (!rate.identifiable) return 'The readings scatter too much for even an average removal rate to be determined.';
  const { factor, unit } = specificRateScale(result, 'rMax');
  const specific = rate.specific ? `, a specific rate of ${valueText(scaled(rate.specific, factor), unit)}` : '';
  return `Over ${rangeText(result, rate.range)} the substrate is removed at an average of ${withInterval(rate, rateUnit(result))}${specific}.`;
}

function identifiability(result: KineticsResult): string {
  const best = fitOf(result, result.recommended);
  const unknown = kineticNames(best).filter((name) => !best.parameters[name].identifiable);
  // A law without a Ks wins exactly when the data say nothing about it, which the reader still needs to hear.
  const affinity =
    'Ks' in best.parameters || isSpline(best.model)
      ? undefined
      : result.fits.find(({ model }) => model === 'monod')?.parameters.Ks;
  const missing = [
    ...unknown.map((name) => ({ name, ...best.parameters[name] })),
    ...(affinity?.identifiable === false ? [{ name: 'Ks', ...affinity }] : []),
  ];
  if (missing.length === 0) return `The data determine every kinetic parameter of ${modelLabel(best.model)}.`;
  const advice = new Set(missing.map((quantity) => quantity.advice));
  return `The data do not determine ${inWords(missing.map(({ name }) => parameterLabel(result, name)))}. ${[...advice].join(' ')}`;
}

function uncertainty(result: KineticsResult): string {
  const best = fitOf(result, result.recommended);
  const known = kineticNames(best).filter((name) => best.parameters[name].identifiable && !best.parameters[name].fixed);
  if (known.length === 0) return `No estimated parameter of ${modelLabel(best.model)} is known well enough to quote.`;
  const stated = known
    .slice(0, 2)
    .map(
      (name) =>
        `${parameterLabel(result, name)} is ${withInterval(best.parameters[name], parameterUnit(result, best.model, name))}`,
    );
  return `Under ${modelLabel(best.model)}, ${inWords(stated)}.`;
}

function inhibition(result: KineticsResult): string | undefined {
  if (!result.inhibition) return undefined;
  const { verdict, pValue, peakSubstrate, fittedDrop, detectableDrop, confoundedWithLag } = result.inhibition;
  const top = concentration(result, result.coveredRange[1]);
  if (pValue === null) return 'Substrate inhibition is undecided: there are too few points to test for it.';
  const p = `p = ${probability(pValue)}`;
  if (verdict === 'present') {
    const caveat = confoundedWithLag
      ? ' A slow start would look the same, so confirm it with a test from another concentration.'
      : '';
    return `Substrate inhibition is present (${p}): the rate peaks near ${concentration(result, peakSubstrate ?? 0)} and is ${percent(fittedDrop ?? 0)} lower at ${top}.${caveat}`;
  }
  if (verdict === 'absent')
    return `Substrate inhibition is absent up to ${top} (${p}): the test would have seen a fall of ${percent(detectableDrop ?? 0)} from the peak rate.`;
  if (result.sharedKinetics?.shared === false)
    return 'Substrate inhibition is undecided, because differences between the tests could mimic or hide it.';
  if (pValue <= 0.1)
    return `Substrate inhibition is undecided (${p}): the rate may be lower at ${top}, but this test cannot tell that from chance or a slow start. Repeat it from a higher concentration.`;
  const remedy = isNarrow({ reached: result.coveredRange[0], high: result.coveredRange[1] })
    ? 'Run the test over a wider range of concentrations.'
    : 'Take more samples, or start from a higher concentration.';
  const power =
    detectableDrop === null
      ? 'could have missed even a large fall in the rate'
      : `would have seen only a fall of ${percent(detectableDrop)} or more`;
  return `Substrate inhibition is undecided (${p}): this test ${power}, and ${percent(DROP_THAT_MATTERS)} already matters. ${remedy}`;
}

function library(result: KineticsResult): string | undefined {
  if (!result.library) return undefined;
  const { enough, bestLaw, bestSpline, aiccGain, largestGap, withinBand } = result.library;
  const [law, spline] = [modelLabel(bestLaw), modelLabel(bestSpline).toLowerCase()];
  const band = !withinBand
    ? ''
    : withinBand.length === 0
      ? ' No law lies within its band.'
      : ` ${inWords(withinBand.map(modelLabel))} ${withinBand.length === 1 ? 'lies' : 'lie'} within its band.`;
  if (enough) return `The library is enough: the ${spline} fits no materially better than ${law}.${band}`;
  return `The library is not enough: the ${spline} beats ${law}${aiccGain === null ? '' : ` by ${figures(aiccGain, 2)} AICc`}, and their rates differ by up to ${percent(largestGap)} of the peak.${band}`;
}

function residuals(result: KineticsResult): string {
  const { lackOfFit, widening = 1 } = fitOf(result, result.recommended).residualChecks ?? {};
  const outliers = result.outliers?.length ?? 0;
  const faults = [
    ...(lackOfFit && lackOfFit.pValue < MISFIT_LEVEL ? ['lack of fit'] : []),
    ...(widening >= NOTABLE_WIDENING
      ? [`autocorrelation, for which intervals are ${figures(widening, 2)} times wider`]
      : []),
    ...(outliers > 0 ? [counted(outliers, 'possible outlier')] : []),
  ];
  return `The residuals of ${modelLabel(result.recommended)} show ${faults.length > 0 ? inWords(faults) : 'no lack of fit, autocorrelation or outlier'}.`;
}

function design(result: KineticsResult): string | undefined {
  const { effluent, washoutAge, timeToTarget } = fitOf(result, result.recommended).design ?? {};
  const { sludgeAge = 0, influent = 0, target = 0 } = result.design ?? {};
  const { factor, unit } = ageScale(result);
  const caution = ({ extrapolated }: Prediction): string =>
    extrapolated ? ' This is an extrapolation beyond the sampled concentrations.' : '';
  const spread = (values: (number | null | undefined)[], ofUnit: string | undefined): string => {
    const known = values.filter((value) => typeof value === 'number');
    return largest(known) > 1.1 * smallest(known)
      ? ` The models tried give ${toPlaceOf(smallest(known), largest(known) - smallest(known))} to ${withUnit(toPlaceOf(largest(known), largest(known) - smallest(known)), ofUnit)}.`
      : '';
  };
  if (timeToTarget) {
    const time = result.timeUnit ?? 'time units';
    return `Going from ${figures(influent)} to ${withUnit(figures(target), result.units.S)} takes ${predictionText(timeToTarget, time, 'no end')}.${spread(
      result.fits.map((fit) => fit.design?.timeToTarget?.value),
      time,
    )}${caution(timeToTarget)}`;
  }
  if (!effluent || !washoutAge) return undefined;
  if (washoutAge.value === null)
    return 'Decay outpaces growth at every concentration tested, so these organisms would wash out at any sludge age.';
  const outcome =
    effluent.value === null ? 'washes out' : `leaves ${predictionText(effluent, result.units.S, 'washout')}`;
  return `A mixed tank at a sludge age of ${figures(sludgeAge * factor)} ${unit} ${outcome}; washout is at ${predictionText(washoutAge, unit, 'any age', factor)}.${spread(
    result.fits.map((fit) => fit.design?.effluent?.value),
    result.units.S,
  )}${caution(effluent)}`;
}

function temperature(result: KineticsResult): string | undefined {
  if (!result.temperature) return undefined;
  const { celsius, theta, factor } = result.temperature;
  const [name, rate] = Object.entries(fitOf(result, result.recommended).at20C ?? {})[0] ?? [];
  const example =
    name && rate?.identifiable
      ? `, so ${parameterLabel(result, name)} would be ${withInterval(rate, parameterUnit(result, result.recommended, name))}`
      : '';
  return `At 20 °C rates are ${figures(factor)} times those at ${figures(celsius)} °C, taking theta as ${theta}${example}.`;
}

function validation(result: KineticsResult): string | undefined {
  if (!result.validation) return undefined;
  const { tests, scores, extrapolated, range } = result.validation;
  const wrmsr = scores.find(({ model }) => model === result.recommended)?.wrmsr ?? null;
  const unweighted = result.reactor === 'rate-table' && result.sigma.rate?.estimated;
  const relative = wrmsr === null ? Infinity : wrmsr / (unweighted ? (result.sigma.rate?.value ?? 1) : 1);
  const verdict = relative < 1.5 ? 'about as well as it can be measured' : relative < 3 ? 'only roughly' : 'poorly';
  const caution = extrapolated
    ? ` It covers ${rangeText(result, range)}, beyond the fitted range, so this is an extrapolation.`
    : '';
  return `Without refitting, ${modelLabel(result.recommended)} predicts ${inWords(tests)} ${verdict} (${unweighted ? 'RMSR' : 'WRMSR'} ${figures(wrmsr)}).${caution}`;
}
