import { over, scaled, type Quantity } from '../../../inference/quantity';
import { DIRECT_GROWTH } from '../../../kinetics/typical-values';
import { present } from '../../../numerics/present';
import type { Block, Section } from '../../../report/document';
import { keyResult, keyResultsOf, keyResultText, quotedQuantity, type KeyResults } from '../../../report/key-results';
import { factorTo20C } from '../../../study/runs';
import { figures, withUnit } from '../../../text/numbers';
import { inSentence } from '../../../text/words';
import { inDays, perDay } from '../../../units/quoted';
import type { Findings } from '../../analysis';
import { rateKey } from '../report/rate-keys';
import { methodBlocks } from '../report/shared-parts';
import type { StarvationResult } from '../result';
import {
  asParameter,
  exponentialSections,
  isBent,
  lawEvidence,
  organismsAssumed,
  rangeText,
  slopeKey,
  standingSlope,
} from './report';

/** A lower end at or below zero is no bound on a decay. */
function asDecay({ value, standardError, interval, identifiable }: Quantity): Quantity {
  const [lower = null, upper = null] = interval ?? [];
  return {
    value: -value,
    standardError,
    interval: interval && [upper !== null && upper < 0 ? -upper : null, lower === null ? null : Math.max(-lower, 0)],
    identifiable,
  };
}

export function starvationKeyResults(result: StarvationResult): KeyResults {
  const { timeUnit, temperature, regrowth, part, slopeAboveFloor, referenceRate, organisms, points } = result;
  const decay = asDecay(standingSlope(result));
  const shown = perDay(timeUnit);

  const daily = { unit: `1/${timeUnit}`, shown, factorTo20C: factorTo20C(temperature) };
  const start = points[0].condition === 0 ? 'the start' : withUnit(figures(points[0].condition), timeUnit);
  return keyResultsOf({
    decayRate: slopeKey(result, decay, { ...daily, label: 'Decay rate, endogenous', ...asParameter(result, 'b') }),
    localDecayRate: part
      ? keyResult(asDecay(part.slope), { ...daily, label: `Decay rate from ${rangeText(result, part.range)}` })
      : slopeAboveFloor && keyResult(asDecay(slopeAboveFloor), { ...daily, label: 'Decay rate above the floor' }),
    lysisRate:
      regrowth &&
      slopeKey(result, scaled(decay, 1 / (1 - regrowth.yield * (1 - regrowth.inertShare))), {
        ...daily,
        label: organisms ? 'Decay rate for ASM1' : 'For ASM1, if heterotrophs',
        measures: organisms && { parameter: 'lysis', organisms: organisms.group },
        typical: { text: String(DIRECT_GROWTH.b), source: `${DIRECT_GROWTH.model}, at ${DIRECT_GROWTH.celsius} °C` },
      }),
    halfLife:
      decay.identifiable &&
      keyResult(over(Math.LN2, decay), { label: 'Half-life', unit: timeUnit, shown: inDays(timeUnit) }),
    initialRate: referenceRate && rateKey(result, referenceRate, `Rate at ${start}`),
  });
}

function bentFindings(result: StarvationResult, { localDecayRate }: KeyResults): Findings {
  const name = inSentence(result.response.name);
  const isGiven = typeof localDecayRate?.value === 'number';
  if (result.slopeAboveFloor)
    return {
      recommendation: `The decline of the ${name} is not exponential: it levels off${isGiven ? `, and the part above that floor decays at ${keyResultText(localDecayRate)}` : ''}.`,
      shape: 'A hardier group of organisms, or an offset in the measurement, would do that.',
      advice: 'Measure a blank without sludge, and take its rate off the others.',
    };
  const local = isGiven
    ? `, but from ${rangeText(result, result.part?.range)} the decay rate is ${keyResultText(localDecayRate)}`
    : '';
  return {
    recommendation: `The decline of the ${name} is not exponential from ${rangeText(result)}${local}.`,
    shape:
      result.verdict === 'convex'
        ? 'It slows with time, as when stored substrate is used up first, or when a hardier group remains.'
        : 'It speeds up with time, as when stored substrate keeps the sludge going at first.',
    advice:
      'For a decay rate to use elsewhere, keep only the days on which the sludge was truly starving, and run this again.',
  };
}

export function starvationFindings(result: StarvationResult): Findings {
  const keys = starvationKeyResults(result);
  if (isBent(result)) return bentFindings(result, keys);
  const { decayRate, localDecayRate, lysisRate } = keys;
  const name = inSentence(result.response.name);
  const [range, shape] = [rangeText(result), lawEvidence(result, 'the decline is exponential', 'times')];
  const longer = 'Measure on at least six days, until the rate has fallen below half.';
  switch (result.verdict) {
    case 'one-level':
      return { recommendation: 'All rates are from one time, so no decay rate can be given.', advice: longer };
    case 'unchecked':
      return {
        recommendation: `Two single rates, from ${range}, suggest a decay rate of ${keyResultText(localDecayRate)} but cannot say how sure that is.`,
        shape,
        advice: longer,
      };
    case 'reversed':
      return {
        recommendation: `The ${name} rises from ${range}, so no decay rate is given.`,
        advice: 'Check that the sludge got no feed, and that its temperature stayed the same.',
      };
    case 'no-response': {
      const upper = quotedQuantity(decayRate).interval?.[1];
      return {
        recommendation: `The ${name} does not clearly decline from ${range}, so no decay rate is given.`,
        shape: upper ? `Any decay is slower than ${figures(upper, 2)} /d.` : undefined,
        advice: longer,
      };
    }
  }
  const isChecked = result.bendProbability !== null;
  const whose = result.organisms ? ` of the ${result.organisms.group}` : '';
  return {
    recommendation:
      decayRate.value === null
        ? `The ${name} declines, but the rates scatter too much to give the decay rate.`
        : `The decay rate${whose} is ${keyResultText(decayRate)}.`,
    shape,
    convention:
      typeof lysisRate?.value === 'number'
        ? `The decay rate measured is the endogenous one, as in ASM3; ${result.organisms ? '' : 'for heterotrophs, '}ASM1 lets dead cells feed new growth and needs ${keyResultText(lysisRate)}.`
        : undefined,
    advice: result.isHinted
      ? 'Measure in duplicate to settle that.'
      : decayRate.value === null || !isChecked
        ? longer
        : result.temperature
          ? undefined
          : 'It holds at the test’s temperature; give that to have it at 20 °C too.',
  };
}

export function starvationSections(result: StarvationResult): Section[] {
  const { factor } = perDay(result.timeUnit);
  const quote = (slope: number): number => -slope * factor;
  const wording = { figureTitle: 'Rate during starvation', stepLabel: 'Decay rate (1/d)', quote, digits: 2 };
  const findings = starvationFindings(result);
  // The table names both conventions, so their sentence gives way to advice.
  const said = findings.advice ? { ...findings, convention: undefined } : findings;
  return exponentialSections(result, said, starvationKeyResults(result), wording);
}

export function starvationMethods(result: StarvationResult): Block[] {
  const { regrowth, temperature } = result;
  return methodBlocks(
    result,
    'The law is first rate × exp(−b t), fitted by weighted least squares with profile-likelihood intervals. Splines for the logarithm of the rate, which bend only one way, check it, and so do two rivals: a high first rate, and a floor that stays. Where one fits clearly better, no single decay rate is given. Where a rival is only plausible, the interval allows for it.',
    present([
      'that the sludge got no feed, and that the rate is in proportion to the living biomass',
      organismsAssumed(result),
      regrowth &&
        `a yield Y of ${regrowth.yield} and an inert share fP of ${regrowth.inertShare}, in ASM1’s rate b / (1 − Y (1 − fP))`,
      temperature && `a theta of ${figures(temperature.theta, 4)}, from ${temperature.celsius} °C to 20 °C`,
    ]),
  );
}
