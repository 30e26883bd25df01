import { present } from '../../numerics/present';
import { courseSentence, headlineOf } from '../../report/activity';
import { boundText, briefly, keyResultText, type KeyResult, type KeyResults } from '../../report/key-results';
import { rivalSentence } from '../../report/nitrogen/step-report';
import { figures, withUnit } from '../../text/numbers';
import { capitalised, inWords } from '../../text/words';
import { DOUBTS, twoStepKeys, uptakeKeys } from './key-results';
import type { DenitrificationResult } from './result';

function rateClause(key: KeyResult, withItsUnit = true): string {
  if (key.value !== null) return briefly(key, withItsUnit);
  if (key.interval[1] === 0) return 'a rate of nil';
  return key.interval.some((end) => end)
    ? `a rate ${boundText(key).replace(/^(?=\d)/, 'of ')}`
    : 'a rate that is not determined';
}

/** One test's finding, as a clause. */
function uptakeClause(result: DenitrificationResult, test: number): string {
  const keys = uptakeKeys(result, test);
  const { rates, falls, doubt } = result.uptakes[test];
  const rateOf = (i: number): KeyResult => keys[`specificRate${i + 1}`] ?? keys[`rate${i + 1}`];
  if (!falls)
    return `nothing is denitrified, as far as the readings show${rateOf(0).interval[1] ? `: any rate is ${boundText(rateOf(0))}` : ''}`;
  if (doubt === 'mixed') return 'these readings seem to mix several tests, so no rate is given';
  const phases = rates.map((_, i) => {
    const end: KeyResult | undefined = keys[`break${i + 1}`];
    const until = typeof end?.value === 'number' ? ` until ${briefly(end)}` : '';
    return `${rateClause(rateOf(i), i === 0 || rateOf(0).value === null)}${until}`;
  });
  const subject = keys.nitritePeak ? 'nitrate, with nitrite counted in,' : 'nitrate';
  return `${subject} is taken up at ${doubt && rates.length === 1 && rateOf(0).value !== null ? 'an average of ' : ''}${phases.join(', then at ')}`;
}

/** The first test's activity where it has one, and then its COD. `phases` is what that leaves unsaid. */
function firstFindings(result: DenitrificationResult): { recommendation: string; phases?: string } {
  const { tests, uptakes, activities = [] } = result;
  const cod = uptakeKeys(result, 0).readilyBiodegradableCod;
  const carbon =
    typeof cod?.value === 'number' &&
    `the readily biodegradable COD${tests.length > 1 ? ` in ${tests[0].name}` : ''} is ${keyResultText(cod).replace('mg COD/L', 'mg/L')}`;
  const clause =
    tests.length > 1
      ? `in ${tests[0].name}, the first of ${tests.length} tests, ${uptakeClause(result, 0)}`
      : uptakeClause(result, 0);
  const leads = activities.some(({ rate }) => rate.identifiable) && uptakes[0].doubt !== 'mixed';
  const recommendation = leads ? headlineOf(result, carbon) : undefined;
  if (!recommendation) return { recommendation: `${capitalised(present([clause, carbon]).join('; '))}.` };
  return {
    recommendation,
    phases: uptakes[0].rates.length > 1 && !uptakes[0].doubt ? `${capitalised(clause)}.` : courseSentence(result),
  };
}

function twoStepSentence(result: DenitrificationResult, keys: KeyResults): string | undefined {
  if (!result.twoStep) return undefined;
  const clauses = ['Nitrate', 'Nitrite'].flatMap((stem) => {
    const candidates = [`specific${stem}`, stem.toLowerCase(), `specificAverage${stem}`, `average${stem}`].flatMap(
      (own) => keys[`${own}ReductionRate`] ?? [],
    );
    const key = candidates.find(({ value }) => value !== null) ?? candidates.at(0);
    return key
      ? `${stem.toLowerCase()} is reduced at ${key.label.includes('average') ? 'an average of ' : ''}${rateClause(key)}`
      : [];
  });
  return `${result.twoStep.misfit ? 'Two steps with carbon in excess do not fit these readings; ' : 'Fitted as two steps, '}${inWords(clauses)}.`;
}

function remarksOn(result: DenitrificationResult, test: number): Record<string, string | undefined> {
  const { falls, rates, doubt, nitrite, exhaustedAt, extraUptake, tried, betterBreaks } = result.uptakes[test];
  const { nitritePeak, readilyBiodegradableCod: cod } = uptakeKeys(result, test);
  const time = withUnit(figures(exhaustedAt, 4), result.timeUnit ?? '');
  const peak = nitritePeak && withUnit(figures(nitritePeak.value, 2), nitritePeak.shown?.unit);
  const offer =
    result.twoStep || !nitrite?.staysUp
      ? ''
      : ', so much of the nitrate has not become gas; if carbon was in excess, fit the two steps for each one’s rate';
  const advice = present([
    !falls &&
      'check that oxygen was kept out and that there was carbon, or run the test for longer; if nitrate rises, this is a nitrification test',
    falls &&
      !extraUptake &&
      !doubt &&
      !betterBreaks &&
      (result.activities?.[0]?.course ?? 'straight') === 'straight' &&
      (tried.some(({ phases }) => phases === null)
        ? 'the rate shows no break, so there is no readily biodegradable COD to give: that carbon either outlasted the test or was not there'
        : 'there are too few samples to show a break, and so a readily biodegradable COD'),
    falls &&
      rates[0].interval?.[1] === null &&
      doubt !== 'mixed' &&
      'sample more often at the start, as the first phase may have been over by the second sample',
    typeof cod?.value === 'number' &&
      result.dilution === 1 &&
      'the COD is that in the vessel; give the dilution for the wastewater’s own',
    falls &&
      result.tests[test].sludge === null &&
      result.timeUnit !== null &&
      result.unit !== '' &&
      'give the MLVSS for rates per gram',
  ]).slice(0, 2);
  return {
    doubt: doubt && DOUBTS[doubt],
    breaks:
      betterBreaks &&
      `The readings fit clearly better with ${betterBreaks.length > 1 ? 'breaks' : 'a break'} at ${withUnit(inWords(betterBreaks.map((at) => figures(at))), result.timeUnit ?? '')} than with the phases that were set by hand.`,
    nitrite: nitrite?.buildsUp ? `Nitrite builds up to ${peak}${offer}.` : undefined,
    exhaustion:
      exhaustedAt === undefined
        ? undefined
        : `The nitrate is gone by ${time}, so later readings say nothing of the carbon and are not fitted.`,
    advice: advice.length > 0 ? `${capitalised(advice.join('; '))}.` : undefined,
  };
}

export function denitrificationFindings(result: DenitrificationResult): Record<string, string | undefined> {
  const { tests, twoStep, uptakes } = result;
  const steps = {
    twoStep: twoStepSentence(result, twoStepKeys(result)),
    explanation: twoStep && rivalSentence(twoStep),
  };
  if (tests.length === 1) return { ...firstFindings(result), ...remarksOn(result, 0), ...steps };
  const building = tests.filter((_, test) => uptakes[test].nitrite?.buildsUp).length;
  return {
    ...firstFindings(result),
    nitrite:
      building > 0 ? `Nitrite builds up in ${building === tests.length ? 'all' : building} of the tests.` : undefined,
    advice:
      'Each test has its own phases, listed under "Every test"; analyse one by itself to move its breaks or for advice on it.',
    ...steps,
  };
}
