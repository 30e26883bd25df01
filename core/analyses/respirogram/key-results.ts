import { bounded, type Quantity } from '../../inference/quantity';
import { DIRECT_GROWTH } from '../../kinetics/typical-values';
import {
  keyResult,
  keyResultsOf,
  withheld,
  type Description,
  type KeyResult,
  type KeyResults,
} from '../../report/key-results';
import { forEachGram } from '../../report/rate-keys';
import { oxygenUnit } from '../../study/oxygen-log/oxygen-log';
import { breachOf } from '../../study/rules/breach';
import { factorTo20C } from '../../study/runs';
import { perHour } from '../../units/quoted';
import { namedFractionKeys } from './named-fractions';
import { QUANTITY_LABELS, shownOf, unitInFile } from './report/labels';
import type { RespirogramResult } from './result';

const RATES = ['maxOur', 'endogenous', 'mu'];

const OF_FRACTION = ['maxOur', 'halfSaturation', 'mu', 'K', 'S0', 'Y'];
const LABELS: Record<string, string> = { ...QUANTITY_LABELS, maxOur: 'Maximum uptake rate' };

function described(result: RespirogramResult, name: string, label: string): Description {
  const { temperature } = result;
  return {
    label,
    unit: unitInFile(result, name),
    shown: shownOf(result, name),
    factorTo20C: RATES.includes(name) ? factorTo20C(temperature) : undefined,
    type: name === 'Y' ? 'share' : undefined,
    typical: name === 'Y' ? { text: String(DIRECT_GROWTH.Y), source: 'ASM1, heterotrophs' } : undefined,
  };
}

function specificKey(result: RespirogramResult, rate: Quantity, label: string): KeyResult | undefined {
  const context = { unit: oxygenUnit(result.units.OUR), timeUnit: null, run: { solids: 'VSS' as const, ...result } };
  return forEachGram(keyResult(rate, described(result, 'maxOur', label)), context);
}

/** The demand of each pulse, under the name that it has among the key results. */
export function demandKeys(result: RespirogramResult): KeyResults {
  const { pulses } = result;
  return Object.fromEntries(
    pulses.map(({ parameters }, i) => [
      i === 0 ? 'oxygenDemand' : `oxygenDemandOfPulse${i + 1}`,
      keyResult(
        parameters.oxygenDemand,
        described(result, 'oxygenDemand', pulses.length > 1 ? `Oxygen demand, pulse ${i + 1}` : 'Oxygen demand'),
      ),
    ]),
  );
}

/** The kinetics are those of the first pulse. */
export function respirogramKeyResults(result: RespirogramResult): KeyResults {
  const { parameters, fractions, pulses, source } = result;
  const ofPulse = pulses.length > 1 ? ', pulse 1' : '';
  const ofFractions = fractions.flatMap(({ parameters: own }, i) => {
    const [key, which] = fractions.length > 1 ? [i + 1, `${ofPulse}, fraction ${i + 1}`] : ['', ofPulse];
    return [
      [
        `oxygenDemandOfFraction${key}`,
        key !== '' && keyResult(own.oxygenDemand, described(result, 'oxygenDemand', `Oxygen demand${which}`)),
      ],
      [`specificMaxOur${key}`, specificKey(result, own.maxOur, `Maximum specific rate${which}`)],
      ...OF_FRACTION.map((name) => [
        `${name}${key}`,
        name in own && keyResult(own[name], described(result, name, LABELS[name] + which)),
      ]),
    ];
  });
  const resting = source === 'OUR' ? endogenousKey(result, `Endogenous uptake rate${ofPulse}`) : undefined;
  return keyResultsOf({
    ...demandKeys(result),
    ...namedFractionKeys(result),
    ...Object.fromEntries(ofFractions),
    kLa: klaKey(result),
    endogenousOur: resting,
    specificEndogenousOur:
      typeof resting?.value === 'number' &&
      specificKey(result, parameters.endogenous, `Specific endogenous rate${ofPulse}`),
  });
}

function klaKey({ aeration, timeUnit, parameters }: RespirogramResult): KeyResult | undefined {
  if (aeration?.margin === undefined || !parameters.oxygenDemand.identifiable) return undefined;
  const { kLa, margin } = aeration;
  const description = { label: 'kLa, from the tail', unit: `1/${timeUnit ?? 'time unit'}`, shown: perHour(timeUnit) };
  return keyResult(bounded(kLa, [kLa * (1 - margin), kLa * (1 + margin)], true), description);
}

function endogenousKey(result: RespirogramResult, label: string): KeyResult {
  const { endogenous } = result.parameters;
  const description = described(result, 'endogenous', label);
  const [lower, upper] = endogenous.interval ?? [null, null];
  const fault =
    (upper ?? 0) < 0
      ? 'The curve ends below zero, so it is not the whole uptake, or its zero has drifted.'
      : (lower ?? endogenous.value) <= 0 &&
        !endogenous.fixed &&
        'The curve ends at zero, as it does when the endogenous uptake has already been taken off.';
  return fault ? withheld(description, breachOf('no-resting-level', fault)) : keyResult(endogenous, description);
}
