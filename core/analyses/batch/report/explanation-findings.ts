import { DROP_THAT_MATTERS } from '../../../inference/inhibition-test';
import { mimicsInhibition, RIVAL_NAMES, type Rival } from '../../../kinetics/rivals';
import { present } from '../../../numerics/present';
import { keyResultText, type KeyResults } from '../../../report/key-results';
import { recommendedFall } from '../../../study/laws/result';
import { figures, percent, probability } from '../../../text/numbers';
import { capitalised, inWords } from '../../../text/words';
import { lawBreach } from '../findings/law-breach';
import type { KineticsResult } from '../result';
import { concentrationText } from './units';

export function inhibitionFinding(result: KineticsResult): string | undefined {
  if (!result.inhibition) return undefined;
  const { verdict, pValue, peakSubstrate, fittedDrop, detectableDrop, confoundedWithLag, rivals } = {
    ...result.inhibition,
    ...recommendedFall(result, result.coveredRange[1]),
  };
  const top = concentrationText(result, result.coveredRange[1]);
  if (pValue === null) return 'Substrate inhibition is undecided: there are too few points to test for it.';
  if (result.inhibition.hangsOn)
    return `Substrate inhibition is undecided: the only sign of it is the reading in row ${result.inhibition.hangsOn.row}.`;
  if (rivals)
    return `Substrate inhibition is undecided: ${inWords(rivals.map((rival) => RIVAL_NAMES[rival])).replace(' and ', ' or ')} explains the readings as well. ${settlingTest(result)}`;
  if (verdict === 'undecided' && lawBreach(result) && result.sharedKinetics?.shared !== false)
    return 'Substrate inhibition is undecided, as no model accounts for the readings.';
  const p = `p = ${probability(pValue)}`;
  if (verdict === 'present') {
    const caveat = confoundedWithLag
      ? ` ${result.explanation?.tried.some((own) => own.rivals.includes('slow-start')) ? 'A slow start fits worse, but' : 'A slow start could look the same, so'} confirm it with a test from another concentration.`
      : '';
    return `Substrate inhibition is present (${p}): the rate peaks near ${concentrationText(result, +(peakSubstrate ?? 0).toPrecision(2))} and is ${percent(fittedDrop ?? 0)} lower at ${top}.${caveat}`;
  }
  if (verdict === 'absent')
    return `Substrate inhibition is absent up to ${top} (${p}): the test would have seen a fall of ${percent(detectableDrop ?? 0)} from the peak rate.`;
  if (result.sharedKinetics?.shared === false)
    return 'Substrate inhibition is undecided, because differences between the tests could mimic or hide it.';
  if (result.explanation?.rivals.some(mimicsInhibition))
    return `Substrate inhibition is not needed to explain the readings (${p}), but a weak one could hide behind ${inWords(result.explanation.rivals.filter(mimicsInhibition).map((rival) => RIVAL_NAMES[rival]))}.`;
  if (pValue <= 0.1)
    return `Substrate inhibition is undecided (${p}): the rate may be lower at ${top}, but this test cannot tell that from chance or a slow start.`;
  const power =
    detectableDrop === null
      ? 'could have missed even a large fall in the rate'
      : `would have seen only a fall of ${percent(detectableDrop)} or more`;
  return `Substrate inhibition is undecided (${p}): this test ${power}, and ${percent(DROP_THAT_MATTERS)} already matters.`;
}

function higherStart(result: KineticsResult): string {
  return concentrationText(result, +(3 * result.coveredRange[1]).toPrecision(2));
}

/** A rival follows the clock and inhibition follows the concentration, so two starting concentrations part them. */
export function settlingTest(result: KineticsResult): string {
  const top = result.coveredRange[1];
  return `Two tests on the same sludge, from about ${figures(top, 2)} and ${higherStart(result)}, fitted together, would ${result.inhibition?.verdict === 'present' ? 'confirm that' : 'settle whether'} it is inhibition.`;
}

/** Inhibition that is too weak to see at the highest concentration shows at three times that. */
export function widerTest(result: KineticsResult): string {
  const higher = higherStart(result);
  return result.reactor === 'rate-table'
    ? `If that matters for the plant, measure more rates, up to about ${higher}.`
    : `If that matters for the plant, run another test from about ${higher} and fit them together.`;
}

/** What the rivals that were adopted amount to, and which others are not ruled out. */
export function explanationFinding({ explanation }: KineticsResult, keys: KeyResults): string | undefined {
  if (!explanation) return undefined;
  const { rivals, forced, tried } = explanation;
  const size = (name: string, before: string): string =>
    keys[name]?.value == null ? '' : `${before}${keyResultText(keys[name])}`;
  const accounts: Record<Rival, string> = {
    'slow-start': `the sludge starts slowly${size('lag', ', with a lag of ')}`,
    growth: `the organisms multiply during the test${size('netGrowthRate', ', at a net ')}`,
    residual: `the readings level off${size('residual', ' at ')}, as with an inert remainder or a probe’s offset`,
    'second-fraction': `a second fraction${size('slowFraction', ' of ')} is removed more slowly than the rest`,
  };
  const adopted = rivals.map((rival) => accounts[rival] + (forced.includes(rival) ? ' (as you asked to assume)' : ''));
  const open = new Set(
    tried.filter(({ asGood }) => asGood).flatMap((own) => own.rivals.filter((rival) => !rivals.includes(rival))),
  );
  const sentences = present([
    adopted.length > 0 && `${capitalised(adopted.join('; and '))}.`,
    open.size > 0 &&
      `The data do not rule out ${[...open].map((rival) => RIVAL_NAMES[rival]).join(' or ')}, and the intervals of the key results allow for that.`,
  ]);
  return sentences.join(' ') || undefined;
}
