import { NOTABLE_WIDENING } from '../../../inference/autocorrelation';
import { MISFIT_LEVEL } from '../../../inference/residual-checks';
import { isSpline, lawById } from '../../../kinetics/models';
import { RIVAL_NAMES } from '../../../kinetics/rivals';
import { present } from '../../../numerics/present';
import { largest, smallest } from '../../../numerics/vectors';
import { courseSentence, headlineOf, straightSentence } from '../../../report/activity';
import {
  briefly,
  keyResultText,
  quotedQuantity,
  shownAs,
  type KeyResult,
  type KeyResults,
} from '../../../report/key-results';
import { choiceSentence } from '../../../report/law-choice';
import { modelInSentence, modelLabel } from '../../../report/parameter-names';
import { errorText, valueText } from '../../../report/quantity-text';
import { runSentences } from '../../../report/rate-keys';
import { checkBreach } from '../../../study/checks/check';
import { staysStraight } from '../../../study/course/result';
import { AICC_TIE } from '../../../study/laws/recommend';
import { fitOf, isMisfit, isRejected } from '../../../study/laws/result';
import { figures, percent, toPlaceOf, withUnit } from '../../../text/numbers';
import { capitalised, counted, inSentence, inWords } from '../../../text/words';
import { inDays } from '../../../units/quoted';
import { decayBreach } from '../findings/design-breaches';
import { lawBreach } from '../findings/law-breach';
import { kineticsKeyResults, valuesOf } from '../key-results';
import type { KineticsResult, MeasuredVariable } from '../result';
import { explanationFinding, inhibitionFinding, settlingTest, widerTest } from './explanation-findings';
import { concentrationText, isUnweighted, rateContext, removableName, substrateName, variableName } from './units';

type Topic =
  | 'recommendation'
  | 'law'
  | 'choice'
  | 'course'
  | 'explanation'
  | 'removalRate'
  | 'errors'
  | 'sludge'
  | 'assumption'
  | 'identifiability'
  | 'uncertainty'
  | 'inhibition'
  | 'library'
  | 'residuals'
  | 'design'
  | 'temperature'
  | 'validation';

const LEADING = [
  'specificRate',
  'ultimateProduct',
  'peakRate',
  'muMax',
  'rMax',
  'rateConstant',
  'removalRate',
  'netGrowthRate',
];
/** The key results whose absence the reader must hear of. */
const EXPECTED = ['ultimateProduct', 'muMax', 'rMax', 'Ks', 'yield', 'decayRate', 'lag', 'netGrowthRate'];

/** One plain statement for each topic on which the result has something to say. */
export function kineticsFindings(result: KineticsResult): Partial<Record<Topic, string>> {
  const keys = kineticsKeyResults(result);
  const breach = lawBreach(result)?.advice;
  const always = {
    course: courseSentence(result),
    removalRate: removalRate(result, keys),
    inhibition: inhibitionFinding(result),
    residuals: residuals(result),
    errors: errors(result),
    validation: validation(result),
  };
  if (breach)
    return {
      recommendation:
        result.reactor === 'growth' && !checkBreach(result)
          ? breach
          : (headlineOf(
              result,
              !checkBreach(result) &&
                (isMisfit(result) ? 'no model tried fits these readings' : 'no rate law can be given'),
            ) ?? breach),
      identifiability: remedy(result),
      uncertainty: breach,
      ...always,
    };
  return {
    recommendation: recommendation(result, keys),
    law: lawSentence(result),
    choice:
      !showsNoBend(result) && result.ranking.length > 1 && fitOf(result, result.recommended).aicc !== null
        ? choiceSentence(result)
        : undefined,
    explanation: explanationFinding(result, keys),
    identifiability: identifiability(result, keys),
    uncertainty: uncertainty(keys),
    library: library(result),
    sludge: sludge(result, keys),
    assumption: assumption(result),
    design: design(result, keys),
    temperature: temperature(result, keys),
    ...always,
  };
}

/** Whether neither the slopes nor any law has found the rate to change. */
function showsNoBend(result: KineticsResult): boolean {
  const { reactor, inhibition, explanation, library } = result;
  const isExplained =
    inhibition?.verdict === 'present' || Boolean(explanation?.rivals.length) || library?.enough === false;
  return (
    reactor === 'constant-biomass' &&
    staysStraight(result) &&
    !isExplained &&
    !valuesOf(result).halfSaturation?.identifiable
  );
}

export function rangeText(result: KineticsResult, [low, high]: readonly number[]): string {
  return `${figures(low, low < 10 ? 2 : 3)} to ${concentrationText(result, high)}`;
}

/** The first key result that has a value, with the law behind it. */
function recommendation(result: KineticsResult, keys: KeyResults): string {
  const lead = LEADING.map((name) => keys[name]).find((key) => key && key.value !== null);
  // A culture is grown for its growth rate, and a curve of gas or BOD is run for its end.
  const leads = (result.reactor === 'constant-biomass' && lead !== keys.ultimateProduct) || !lead;
  const measured = leads ? headlineOf(result) : undefined;
  if (!lead) return measured ?? lawSentence(result);
  if (measured && showsNoBend(result)) return measured;
  const isNamed = lead !== keys.ultimateProduct && result.reactor !== 'rate-table' && result.series?.S?.species;
  const found = `The ${inSentence(lead.label)}${isNamed ? ` ${result.reactor === 'growth' ? 'on' : 'for'} ${substrateName(result)}` : ''} is ${keyResultText(lead)}`;
  const added = (result.explanation?.rivals ?? []).map((rival) => RIVAL_NAMES[rival]);
  const law = isSpline(result.recommended)
    ? `the ${inSentence(modelLabel(result.recommended))}`
    : `${modelLabel(result.recommended)
        .replace(/^\w+ order$/, inSentence)
        .replace(' order', '-order')} kinetics`;
  const inhibited = result.inhibition?.verdict === 'present' ? ', and substrate inhibition is present' : '';
  const isMixed =
    result.tests.some((own) => own.temperature?.celsius !== result.temperature?.celsius) && lead.factorTo20C;
  const at = isMixed
    ? ` at ${result.temperature?.celsius} °C, or ${valueText(quotedQuantity(lead, lead.factorTo20C))} at 20 °C`
    : '';
  const follows = `the readings follow ${law}${added.length > 0 ? ` with ${inWords(added)}` : ''}`;
  if (!measured) return `${found}${at}; ${follows}${inhibited}.`;
  const [refined] = [lead, keys.rateConstant].filter(
    (key) => typeof key?.value === 'number' && !key.label.startsWith('Average'),
  );
  const value =
    refined && !measured.includes(briefly(refined))
      ? `, and the ${inSentence(refined.label)} is ${briefly(refined)}`
      : '';
  return headlineOf(result, follows + value, inhibited !== '' && 'substrate inhibition is present') ?? measured;
}

function lawSentence(result: KineticsResult): string {
  const best = fitOf(result, result.recommended);
  const added = (result.explanation?.rivals ?? []).map((rival) => RIVAL_NAMES[rival]);
  const name = modelLabel(best.model) + (added.length > 0 ? `, with ${inWords(added)},` : '');
  const isPart = removableName(result) !== substrateName(result);
  const range = rangeText(result, result.coveredRange) + (isPart ? ` of ${removableName(result)}` : '');
  if (showsNoBend(result) && result.ranking.length > 1)
    return `From ${range} the readings keep to a straight line, so the test cannot choose among the rate laws.`;
  if (result.ranking.length === 1) return `${name} was the only model fitted; the samples cover ${range}.`;
  if (result.library?.enough === false)
    return `None of the library laws tried fits well enough: use the ${name.toLowerCase().replace(/,$/, '')}, from ${range}.`;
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
    rivals.length > 0
      ? `; the data cannot tell it from ${inWords(rivals.map(({ model }) => modelInSentence(model)))}`
      : '';
  return `${name} is the recommended law from ${range}${ties}.`;
}

function removalRate(result: KineticsResult, keys: KeyResults): string | undefined {
  const runs = Object.entries(keys)
    .filter(([name]) => /^removalRate\d/.test(name))
    .map(([, key]) => key);
  if (runs.length > 0 && runs.length <= 6) {
    const rates = withUnit(inWords(runs.map((key) => valueText(quotedQuantity(key)))), shownAs(runs[0]).unit);
    const names = result.removalRates?.map(({ test }) => result.tests[test].name) ?? [];
    return `The ${substrateName(result)} is removed at ${rates} in ${result.stretches ? 'turn' : inWords(names)}.`;
  }
  const rate = keys.removalRate;
  if (!rate || !result.removalRate) return undefined;
  if (rate.value === null) return rate.withheld;
  return `Over ${rangeText(result, result.removalRate.range)} the ${substrateName(result)} is removed at an average of ${keyResultText(rate)}.`;
}

function remedy(result: KineticsResult): string | undefined {
  if (result.growthAfterDepletion)
    return 'Measure the other food too, as total soluble COD for instance, and analyse that as the substrate.';
  if (
    !isMisfit(result) ||
    checkBreach(result) ||
    result.sharedKinetics?.shared === false ||
    result.reactor === 'rate-table'
  )
    return undefined;
  return result.series?.S?.species === 'nitrate'
    ? 'In a nitrate uptake test the rate drops in steps as each carbon source runs out, which no law in nitrate describes. Set the window to one straight phase.'
    : 'Look at the plot for a change of conditions, such as a carbon source or the oxygen running out, and set the window to one phase.';
}

function undetermined(keys: KeyResults): KeyResult[] {
  // Whoever measures only a product that levels off is after its final amount, not after a law in the substrate.
  const expected = typeof keys.ultimateProduct?.value === 'number' ? [] : EXPECTED;
  return expected.flatMap((name) => (keys[name]?.value === null ? [keys[name]] : []));
}

/** One remedy is all that a reader will act on. */
function adviceOn(keys: KeyResults): string | undefined {
  const missing = undetermined(keys);
  return ([keys.ultimateProduct, keys.Ks].find((key) => missing.includes(key)) ?? missing.at(0))?.withheld;
}

function eitherOf(names: readonly string[]): string {
  return inWords(names).replace(/ and (?!.* and )/, ' or ');
}

const spokenName = ({ label }: KeyResult): string => (label.endsWith('Ks') ? 'Ks' : `the ${inSentence(label)}`);

function identifiability(result: KineticsResult, keys: KeyResults): string {
  const missing = undetermined(keys);
  if (missing.length === 0) return `The data determine every key parameter of ${modelInSentence(result.recommended)}.`;
  return `The data do not determine ${eitherOf(missing.map(spokenName))}. ${adviceOn(keys) ?? ''}`.trim();
}

/** What follows the headline in a summary: what is not known, and what to do next. */
export function summaryRemarks(result: KineticsResult, keys: KeyResults): string[] {
  const course = result.reactor === 'growth' || keys.ultimateProduct ? undefined : courseSentence(result);
  if (lawBreach(result))
    return present([course ?? (result.activities ? undefined : removalRate(result, keys)), remedy(result)]);
  if (showsNoBend(result) && !keys.ultimateProduct) return present([course, straightSentence(substrateName(result))]);
  const { verdict, rivals, confoundedWithLag } = result.inhibition ?? {};
  const asksOfInhibition = verdict === 'undecided' && keys.ultimateProduct === undefined;
  const unknown = present([
    ...undetermined(keys).map(spokenName),
    keys.timeToTarget?.value === null && 'the time to the target',
    keys.washoutAge?.value === null && 'the washout age',
    asksOfInhibition &&
      `whether the ${removableName(result)} inhibits at up to ${concentrationText(result, result.coveredRange[1])}`,
  ]);
  const needsSecondTest = rivals !== undefined || (verdict === 'present' && confoundedWithLag);
  const next = needsSecondTest
    ? settlingTest(result)
    : (decayBreach(fitOf(result, result.recommended))?.advice ??
      adviceOn(keys) ??
      [keys.timeToTarget, keys.washoutAge].find((key) => key?.value === null)?.withheld);
  const absence =
    verdict === 'absent' && `No substrate inhibition shows up to ${concentrationText(result, result.coveredRange[1])}.`;
  const noLaw =
    isSpline(result.recommended) && result.library
      ? `No law tried fits well enough, not even ${modelInSentence(result.library.bestLaw)}: try more laws, or design with the spline’s lookup table.`
      : undefined;
  const wider = asksOfInhibition && widerTest(result);
  return present([
    unknown.length > 0 ? `The test does not determine ${eitherOf(unknown)}.` : absence,
    result.activities?.[0]?.course !== 'average' && course,
    next ?? noLaw ?? wider,
  ]);
}

function uncertainty(keys: KeyResults): string {
  const known = ['muMax', 'rMax', 'rateConstant', 'Ks'].flatMap((name) =>
    keys[name] && keys[name].value !== null && !quotedQuantity(keys[name]).fixed ? [keys[name]] : [],
  );
  if (known.length === 0) return 'No estimated parameter of the rate law is known well enough to quote.';
  return capitalised(`${inWords(known.map((key) => `${spokenName(key)} is ${keyResultText(key)}`))}.`);
}

function sludge(result: KineticsResult, keys: KeyResults): string | undefined {
  return keys.specificRate && runSentences(result.tests.map((_, test) => rateContext(result, test).run)).at(0);
}

function assumption(result: KineticsResult): string | undefined {
  const { limitsKs, maximum } = valuesOf(result);
  return limitsKs && maximum?.identifiable
    ? `The test does not show Ks, so the interval of the maximum rate allows for any up to ${concentrationText(result, result.largestKs ?? NaN)}.`
    : undefined;
}

function errors(result: KineticsResult): string | undefined {
  const growing = Object.entries(result.sigma).flatMap(([variable, error]) =>
    error.relative ? errorText(error, result.units[variable as MeasuredVariable], variableName(result, variable)) : [],
  );
  if (growing.length === 0) return undefined;
  return `The errors grow with the reading, and the fit weights them so: ${inWords(growing)}.`;
}

function library(result: KineticsResult): string | undefined {
  if (!result.library) return undefined;
  const { enough, bestLaw, bestSpline, aiccGain, largestGap, withinBand } = result.library;
  const [law, spline] = [modelInSentence(bestLaw), modelLabel(bestSpline).toLowerCase()];
  const noneWithin = enough
    ? ` Their rates differ by ${percent(largestGap)} of the peak at most.`
    : ' No law lies within its band.';
  const band =
    !withinBand || showsNoBend(result)
      ? ''
      : withinBand.length === 0
        ? noneWithin
        : ` ${capitalised(inWords(withinBand.map(modelInSentence)))} ${withinBand.length === 1 ? 'lies' : 'lie'} within its band.`;
  if (enough) return `The library is enough: the ${spline} fits no materially better than ${law}.${band}`;
  return `The library is not enough: the ${spline} beats ${law}${aiccGain === null ? '' : ` by ${figures(aiccGain, 2)} AICc`}, and their rates differ by up to ${percent(largestGap)} of the peak.${band}`;
}

function residuals(result: KineticsResult): string {
  const { lackOfFit, widening = 1 } = fitOf(result, result.recommended).residualChecks ?? {};
  if (isMisfit(result))
    return `The residuals of ${modelInSentence(result.recommended)} show misfit: they run in a pattern, which is not noise.`;
  const outliers = result.outliers?.length ?? 0;
  const faults = [
    ...(lackOfFit && lackOfFit.pValue < MISFIT_LEVEL
      ? [lackOfFit.against === 'sigma' ? 'more scatter than the stated errors' : 'a slight lack of fit']
      : []),
    ...(widening >= NOTABLE_WIDENING
      ? [`autocorrelation, for which intervals are ${figures(widening, 2)} times wider`]
      : []),
    ...(outliers > 0 ? [counted(outliers, 'possible outlier')] : []),
  ];
  return `The residuals of ${modelInSentence(result.recommended)} show ${faults.length > 0 ? inWords(faults) : 'no lack of fit, autocorrelation or outlier'}.`;
}

function design(result: KineticsResult, keys: KeyResults): string | undefined {
  const { timeToTarget, washoutAge, effluent } = keys;
  const predictions = fitOf(result, result.recommended).design;
  const caution = (name: 'timeToTarget' | 'effluent'): string =>
    predictions?.[name]?.extrapolated ? ' This is an extrapolation beyond the sampled concentrations.' : '';
  const spread = (name: 'timeToTarget' | 'effluent', unit: string): string => {
    const known = result.fits.flatMap((fit) => (isRejected(result, fit) ? [] : (fit.design?.[name]?.value ?? [])));
    const [low, high] = [smallest(known), largest(known)];
    return high > 1.1 * low
      ? ` The models that fit give ${toPlaceOf(low, high - low)} to ${withUnit(toPlaceOf(high, high - low), unit)}.`
      : '';
  };
  if (timeToTarget) {
    const journey = timeToTarget.label.replace('Time', 'Going');
    return timeToTarget.value === null
      ? `No time is given for ${journey.replace('Going', 'going')}. ${timeToTarget.withheld}`
      : `${journey} takes ${keyResultText(timeToTarget)}.${spread('timeToTarget', timeToTarget.unit)}${caution('timeToTarget')}`;
  }
  if (!washoutAge || !effluent) return undefined;
  if (washoutAge.value === null)
    return `The data do not determine the washout age. ${washoutAge.withheld ?? ''}`.trim();
  const { factor, unit } = inDays(result.timeUnit);
  const age = result.design?.sludgeAge ?? 0;
  const { oxygen } = result.design ?? {};
  const air = oxygen ? ` and ${oxygen.level} mg/L of oxygen, whose half-saturation is taken as ${oxygen.ks} mg/L,` : '';
  const tank = `A mixed tank at a sludge age of ${figures(age * factor)} ${unit}${air}`;
  const washout = `washout is at ${keyResultText(washoutAge)}`;
  if (effluent.value !== null)
    return `${tank} leaves ${keyResultText(effluent)}; ${washout}.${spread('effluent', shownAs(effluent).unit)}${caution('effluent')}`;
  return `${tank} ${age < (washoutAge.interval[0] ?? 0) ? 'washes out' : 'leaves a concentration that the data do not determine'}; ${washout}.`;
}

function temperature(result: KineticsResult, keys: KeyResults): string | undefined {
  if (!result.temperature) return undefined;
  const { celsius, theta, factor } = result.temperature;
  if (celsius === 20) return undefined;
  const rate = Object.values(keys).find(({ value, factorTo20C }) => value !== null && factorTo20C);
  const example = rate ? `, so the ${inSentence(rate.label)} would be ${keyResultText(rate, factor)}` : '';
  return `At 20 °C rates are ${figures(factor)} times those at ${figures(celsius)} °C, taking theta as ${theta}${example}.`;
}

function validation(result: KineticsResult): string | undefined {
  if (!result.validation) return undefined;
  const { tests, scores, extrapolated, range } = result.validation;
  const wrmsr = scores.find(({ model }) => model === result.recommended)?.wrmsr ?? null;
  const unweighted = isUnweighted(result);
  const relative = wrmsr === null ? Infinity : wrmsr / (unweighted ? (result.sigma.rate?.value ?? 1) : 1);
  const verdict = relative < 1.5 ? 'about as well as it can be measured' : relative < 3 ? 'only roughly' : 'poorly';
  const caution = extrapolated
    ? ` It covers ${rangeText(result, range)}, beyond the fitted range, so this is an extrapolation.`
    : '';
  return `Without refitting, ${modelInSentence(result.recommended)} predicts ${inWords(tests)} ${verdict} (${unweighted ? 'RMSR' : 'WRMSR'} ${figures(wrmsr)}).${caution}`;
}
