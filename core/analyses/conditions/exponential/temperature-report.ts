import { mapped, UNKNOWN, type Quantity } from '../../../inference/quantity';
import { present } from '../../../numerics/present';
import type { Block, Section } from '../../../report/document';
import { keyResult, keyResultsOf, keyResultText, withheld, type KeyResults } from '../../../report/key-results';
import { intervalText } from '../../../report/quantity-text';
import { breachOf } from '../../../study/rules/breach';
import { figures } from '../../../text/numbers';
import { inSentence } from '../../../text/words';
import type { Findings } from '../../analysis';
import { rateKey, specificKey } from '../report/rate-keys';
import { methodBlocks } from '../report/shared-parts';
import type { TemperatureResult } from '../result';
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

/** Only a wild slope over a sliver of a degree comes near it. */
const LARGEST_SLOPE = 10;

function asTheta(slope: Quantity): Quantity {
  const theta = (own: number): number => (own > LARGEST_SLOPE ? Infinity : Math.exp(own));
  return slope.value < LARGEST_SLOPE ? mapped(slope, theta, theta(slope.value)) : UNKNOWN;
}

export function temperatureKeyResults(result: TemperatureResult): KeyResults {
  const { referenceRate, part, peak } = result;
  const rate = rateKey(result, referenceRate ?? UNKNOWN, 'Rate at 20 °C');
  return keyResultsOf({
    theta: slopeKey(result, asTheta(standingSlope(result)), {
      label: 'Theta',
      unit: '',
      ...asParameter(result, 'theta'),
    }),
    localTheta:
      part && keyResult(asTheta(part.slope), { label: `Theta from ${rangeText(result, part.range)}`, unit: '' }),
    rateAt20C: referenceRate
      ? rate
      : withheld(rate, breachOf('outside-range', '20 °C lies too far outside the tested range.')),
    specificRateAt20C: referenceRate && specificKey(result, referenceRate, 'Specific rate at 20 °C'),
    optimum: peak && keyResult(peak, { label: 'Temperature of the highest rate', unit: '°C' }),
  });
}

function verdictFindings(result: TemperatureResult, { theta, localTheta, rateAt20C, optimum }: KeyResults): Findings {
  const name = inSentence(result.response.name);
  const [range, shape] = [
    rangeText(result),
    theta.value === null && result.verdict === 'law'
      ? undefined
      : lawEvidence(result, 'one theta holds', 'temperatures'),
  ];
  const wider = 'Test at five temperatures that span at least 12 °C, in duplicate.';
  if (isBent(result)) {
    const how =
      result.verdict === 'convex'
        ? 'rises ever more steeply'
        : optimum
          ? `peaks at ${keyResultText(optimum)}`
          : 'rises less and less steeply';
    return {
      recommendation: localTheta
        ? `One theta does not hold from ${range}, but from ${rangeText(result, result.part?.range)} it is ${keyResultText(localTheta)}.`
        : `One theta does not hold from ${range}.`,
      shape: `As it gets warmer the ${name} ${how}.`,
      advice: 'For a theta to use in other tests, keep only the temperatures that your plant sees, and run this again.',
    };
  }
  switch (result.verdict) {
    case 'one-level':
      return {
        recommendation: `All rates are at ${figures(result.points[0].condition)} °C, so theta cannot be given.`,
        advice: wider,
      };
    case 'unchecked':
      return {
        recommendation: `Two single rates, from ${range}, suggest a theta of ${keyResultText(localTheta)} but cannot say how sure that is.`,
        shape,
        advice: wider,
      };
    case 'reversed':
      return {
        recommendation: `The ${name} falls as the temperature rises from ${range}, so no theta is given.`,
        advice:
          'Check that oxygen and substrate did not run short in the warm tests; otherwise test below the optimum.',
      };
    case 'no-response':
      return {
        recommendation: `The ${name} does not clearly change with temperature from ${range}, so no theta is given.`,
        shape: theta.interval.includes(null)
          ? undefined
          : `The rates allow any theta from ${intervalText(theta.interval)}.`,
        advice: `Check that oxygen or substrate did not limit the rate. ${wider}`,
      };
  }
  const at20C = rateAt20C.value === null ? '' : `, and the ${name} at 20 °C is ${keyResultText(rateAt20C)}`;
  const isChecked = result.bendProbability !== null;
  return {
    recommendation:
      theta.value === null
        ? `The ${name} rises with temperature, but the rates scatter too much to give theta.`
        : `Theta is ${keyResultText(theta)}${at20C}.`,
    shape,
    advice: result.isHinted
      ? 'Add replicates at both ends of the range to settle that.'
      : theta.value === null || !isChecked
        ? wider
        : undefined,
  };
}

export function temperatureFindings(result: TemperatureResult): Findings {
  const keys = temperatureKeyResults(result);
  const { points } = result;
  const isExtended =
    keys.rateAt20C.value !== null && (points[0].condition > 20 || points[points.length - 1].condition < 20);
  return { ...verdictFindings(result, keys), reach: isExtended ? 'The rate at 20 °C is extrapolated.' : undefined };
}

export function temperatureSections(result: TemperatureResult): Section[] {
  const wording = { figureTitle: 'Rate against temperature', stepLabel: 'Theta', quote: Math.exp, digits: 4 };
  return exponentialSections(result, temperatureFindings(result), temperatureKeyResults(result), wording);
}

export function temperatureMethods(result: TemperatureResult): Block[] {
  return methodBlocks(
    result,
    'The law is rate at 20 °C × theta^(T − 20), fitted by weighted least squares with profile-likelihood intervals. Splines for the logarithm of the rate, which bend only one way, check it. Where one fits clearly better, no single theta is given, and the rate at 20 °C is the spline’s.',
    present([
      'that the sludge is the same in every test, and had no time to adapt to its temperature',
      organismsAssumed(result),
      result.sludge !== undefined && `${result.sludge} g/L of sludge`,
    ]),
  );
}
