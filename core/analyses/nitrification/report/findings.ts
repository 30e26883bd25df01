import { present } from '../../../numerics/present';
import { courseSentence, headlineOf, straightSentence } from '../../../report/activity';
import { boundText, briefly, keyResultText, type KeyResult, type KeyResults } from '../../../report/key-results';
import { requirementSentence, tankText } from '../../../report/nitrifying-tank';
import { chainBreach } from '../../../report/nitrogen/step-keys';
import { inhibitionSentence, lawSentence, rivalSentence } from '../../../report/nitrogen/step-report';
import { checkBreach } from '../../../study/checks/check';
import { stretchText } from '../../../study/course/doses';
import { staysStraight } from '../../../study/course/result';
import type { StepResult } from '../../../study/two-steps/result';
import { figures, withUnit } from '../../../text/numbers';
import { capitalised, counted, inWords } from '../../../text/words';
import { formName } from '../../../units/species';
import type { Findings } from '../../analysis';
import { GROWTH_FAULTS, nitrificationKeyResults } from '../key-results';
import { oxidationRate } from '../plant-design';
import type { Growth, NitrificationResult } from '../result';

const USUAL_GAP = 0.15;

export function nitrificationFindings(result: NitrificationResult): Findings {
  const keys = nitrificationKeyResults(result);
  const own = result.growth
    ? growthFindings(result, result.growth, keys)
    : result.idle
      ? idleFindings(result, keys)
      : activityFindings(result, keys);
  const { requirement, celsius, oxygen } = result.design ?? {};
  return {
    ...own,
    sludgeAge: requirement && requirementSentence(requirement, tankText(celsius, oxygen)),
    design: designSentence(result, keys),
  };
}

function idleFindings({ idle }: NitrificationResult, keys: KeyResults): Findings {
  const bound = keys.specificAmmoniumOxidationRate ?? keys.ammoniumOxidationRate;
  const advice = {
    NH4: 'Ammonium falls without NOx to show for it, so it is stripped or taken up for growth, or the NOx is denitrified as it forms; check the pH and the oxygen.',
    NO3: 'Nitrate falls, so this may be a denitrification test.',
    none: 'Check the oxygen, pH and alkalinity and for a toxic inflow, or run the test for longer with more sludge.',
  };
  return {
    recommendation: `Nothing is nitrified in this test, as far as the readings show${bound.interval[1] ? `: any rate is ${boundText(bound)}` : ''}.`,
    advice: advice[idle?.falling ?? 'none'],
  };
}

function growthFindings(
  result: NitrificationResult,
  { fault, bends }: Growth,
  { netGrowthRate, muMax }: KeyResults,
): Findings {
  const { tests, timeUnit } = result;
  if (checkBreach(result)) return { recommendation: headlineOf(result, 'no growth rate can be given') };
  const places = bends.map(
    ({ test, from, samples }) =>
      `the last ${samples === 1 ? 'sample' : counted(samples, 'sample')}${tests.length > 1 ? ` of ${tests[test].name}` : ''}, from ${withUnit(figures(from, 4), timeUnit ?? '')}`,
  );
  if (netGrowthRate.value === null)
    return {
      recommendation: fault
        ? GROWTH_FAULTS[fault]
        : 'The rate rises too little over this test for a growth rate to be given.',
      advice: fault ? undefined : 'Use less sludge and run the test for longer, until the rate has risen tenfold.',
    };
  const isKnown = typeof muMax?.value === 'number';
  return {
    recommendation: `The nitrifiers grow at a net ${isKnown ? `${briefly(netGrowthRate)}, so their muMax is ${briefly(muMax)}` : keyResultText(netGrowthRate)}.`,
    exponential:
      places.length > 0
        ? `Growth stops being exponential in ${inWords(places)}, as when ammonium or alkalinity runs out; the rate is that before then.`
        : 'Growth is exponential up to the last sample.',
    advice: isKnown || !muMax ? undefined : 'For muMax, state a decay rate or take one from a starvation test.',
  };
}

function stepClause(step: StepResult, keys: KeyResults, isFirst: boolean): string {
  const stem = step.substrate === 'NH4' ? 'Ammonium' : 'Nitrite';
  const key = keys[`specific${stem}OxidationRate`] ?? keys[`${stem.toLowerCase()}OxidationRate`];
  const average: KeyResult | undefined =
    keys[`specificAverage${stem}OxidationRate`] ?? keys[`average${stem}OxidationRate`];
  const subject = `${stem.toLowerCase()}${isFirst ? ` is ${keys.noxFormationRate && step.substrate === 'NH4' ? 'removed' : 'oxidised'}` : ''}`;
  if (key.value !== null) return `${subject} at ${step.isPeak ? 'up to ' : ''}${briefly(key)}`;
  if (typeof average?.value === 'number') return `${subject} at an average of ${briefly(average)}`;
  const isOneSided = key.interval.filter((end) => end).length === 1;
  return isOneSided
    ? `${subject} at a rate ${boundText(key)}`
    : `${subject} at a rate that the readings do not determine`;
}

function limitSentence(
  { steps, nitrite, balance, misfit, checks }: NitrificationResult,
  { nitritePeak }: KeyResults,
): string | undefined {
  const peak = nitritePeak && withUnit(figures(nitritePeak.value, 2), nitritePeak.shown?.unit);
  const buildUp = !nitrite
    ? undefined
    : nitrite.buildsUp
      ? `nitrite builds up to ${peak}`
      : 'nitrite does not build up';
  if (steps.length < 2 || misfit || checkBreach({ checks })) return buildUp;
  const first = balance?.gap ? oxidationRate(steps[0].rate, balance.share) : steps[0].rate;
  const exceeds = (a: typeof first, b: typeof first): boolean => (a.interval?.[0] ?? 0) > (b.interval?.[1] ?? Infinity);
  const second = steps[1].rate;
  // Unless nitrite was measured, a little less nitrate may as well be nitrogen that went into cells.
  if (!nitrite && exceeds(first, second) && second.value > (1 - USUAL_GAP) * first.value) return undefined;
  const keepsPace = steps[1].standing === 'starved' && nitrite?.buildsUp === false;
  const limit = exceeds(first, second)
    ? 'nitrite oxidation limits'
    : exceeds(second, first) || keepsPace
      ? 'ammonium oxidation limits'
      : first.identifiable && second.identifiable && 'neither step is clearly the slower';
  return present([limit, buildUp]).join(', and ') || undefined;
}

function balanceSentence(
  { balance, steps, misfit, checks }: NitrificationResult,
  { nitrogenRecovery }: KeyResults,
): string | undefined {
  const checked = checks?.find(({ id }) => id === 'balance');
  if (checked) return checked.text;
  if (misfit || steps[0].substrate !== 'NH4') return undefined;
  if (!balance || !nitrogenRecovery)
    return 'The nitrogen balance cannot be checked without ammonium, nitrite and nitrate, or ammonium and NOx.';
  const found = `NOx accounts for ${keyResultText(nitrogenRecovery)} of the ammonium removed`;
  if (nitrogenRecovery.value === null)
    return 'The readings are too few or too scattered for the nitrogen balance to be checked.';
  if (!balance.gap) return `The nitrogen balance closes: ${found}.`;
  const cause =
    nitrogenRecovery.value > 1
      ? 'organic nitrogen is being released as ammonium, so NOx formation is the truer activity'
      : nitrogenRecovery.value > 0.8
        ? 'the rest was probably taken up for growth, so NOx formation is the truer activity'
        : 'that is more loss than growth explains, so check for low oxygen (denitrification), a high pH (stripping) and the assays';
  return `${found}; ${cause}.`;
}

function adviceSentence(result: NitrificationResult): string | undefined {
  const { steps, misfit, tests, timeUnit, unit, nitrite, nitrateOnly, activities = [] } = result;
  if (checkBreach(result)) return undefined;
  if (misfit && tests.length > 1)
    return `No one set of laws fits all these ${activities.length === 1 ? 'runs' : 'tests'}, so only their slopes are given; analyse them one at a time for more.`;
  if (misfit)
    return activities[0]?.course === 'phases'
      ? `No model tried fits both phases, so only slopes are given; for a rate law, set the time window to ${stretchText(activities[0], timeUnit)}.`
      : 'No model tried fits these readings, so only their slopes are given.';
  const isStraight = staysStraight(result) && !steps[0].halfSaturation.identifiable;
  const open = steps.filter(
    ({ measured, standing, halfSaturation }) => measured && standing === 'known' && !halfSaturation.identifiable,
  );
  const advice = steps.flatMap(({ substrate, standing, measured }): string | string[] => {
    if (standing === 'known') return [];
    if (substrate === 'NO2' && !measured)
      return 'measure nitrite too, as nitrate alone does not show how fast it is oxidised';
    if (standing === 'unclear') return 'take more samples, over a larger change';
    return substrate === 'NH4'
      ? 'repeat the test from a higher ammonium dose, as the rate never neared its maximum'
      : `${steps.length > 1 && nitrite ? 'nitrite oxidation was starved, so for its maximum' : 'for the maximum of nitrite oxidation,'} run a test dosed with 10 to 20 mg N/L of nitrite`;
  });
  if (nitrateOnly) advice.push('measure nitrite too: if it builds up, ammonium is oxidised faster than this');
  if (open.length > 0 && !isStraight)
    advice.push(
      `for a half-saturation, sample often while the last of the ${inWords(open.map(({ substrate }) => formName(substrate)))} goes`,
    );
  if (advice.length < 2 && tests[0].sludge === null && timeUnit && unit)
    advice.push('give the MLVSS for activities per gram');
  const sentences = [
    isStraight && straightSentence(formName(steps[0].substrate)),
    advice.length > 0 && `${capitalised([...new Set(advice)].join('; '))}.`,
  ];
  return present(sentences).join(' ') || undefined;
}

function activityFindings(result: NitrificationResult, keys: KeyResults): Findings {
  const { steps, misfit, tests, nitrateOnly } = result;
  const clauses = steps.map((step, i) => stepClause(step, keys, i === 0)).join(' and ');
  const rates = `${misfit && tests.length > 1 ? `the tests do not share their rates; in ${tests[0].name}, ` : ''}${nitrateOnly ? clauses.replace('ammonium is oxidised', 'nitrate is formed') : clauses}`;
  const inhibited = steps.filter(({ inhibition }) => inhibition?.verdict === 'present' || inhibition?.rivals);
  const [limit, hasLaws] = [limitSentence(result, keys), !chainBreach(result, result)];
  return {
    recommendation: headlineOf(result, limit) ?? `${capitalised(present([rates, limit]).join('; '))}.`,
    course: courseSentence(result),
    steps:
      result.activities && hasLaws && steps.some(({ rate }) => rate.identifiable)
        ? `With ample substrate, by the fitted ${steps.length > 1 ? 'laws' : 'law'}, ${rates}.`
        : undefined,
    balance: balanceSentence(result, keys),
    explanation:
      present([hasLaws && rivalSentence(result), ...inhibited.map((step) => inhibitionSentence(result, step))]).join(
        ' ',
      ) || undefined,
    advice: adviceSentence(result),
    library: hasLaws ? steps.map(lawSentence).join(' ') : undefined,
    inhibition: present(steps.map((step) => inhibitionSentence(result, step))).join(' ') || undefined,
  };
}

function designSentence({ design }: NitrificationResult, keys: KeyResults): string | undefined {
  if (!design) return undefined;
  const { celsius, oxygen, sludgeAge } = design;
  const { safetyFactor, effluentAmmonium, nitriteWashoutAge } = keys;
  const washout = keys.washoutAge ?? nitriteWashoutAge;
  const who = keys.washoutAge ? 'ammonium oxidisers' : 'nitrite oxidisers';
  const at = tankText(celsius, oxygen);
  if (washout.value === null)
    return washout.interval[1] === null
      ? `${at} the ${who} may grow no faster than they decay, so no sludge age is sure to keep them.`
      : `${at} the washout age of the ${who} is ${boundText(washout)}.`;
  const doubt = washout.interval[1] === null ? ', or at any age if the inputs are at their poorest' : '';
  const start = `${at} the ${who} wash out below an aerobic sludge age of ${briefly(washout)}${doubt}`;
  if (sludgeAge === undefined || typeof safetyFactor?.value !== 'number') return `${start}.`;
  if (safetyFactor.value <= 1) return `${start}, so the plant’s ${sludgeAge} d would lose nitrification.`;
  const left =
    typeof effluentAmmonium?.value === 'number'
      ? ` and leaves ${briefly(effluentAmmonium)} of ammonium${effluentAmmonium.interval[1] === null ? ', or far more if the inputs are at their poorest' : ''}`
      : '';
  const second = design.groups.find(({ substrate, source }) => substrate === 'NO2' && source === 'measured');
  const losesSecond = second && (second.washoutAge.interval?.[1] ?? Infinity) > sludgeAge;
  return `${start}; the plant’s ${sludgeAge} d gives a safety factor of ${briefly(safetyFactor)}${left}${losesSecond ? ', but may lose the nitrite oxidisers' : ''}.`;
}
