import { scaled, type Quantity } from '../../inference/quantity';
import { activityKeys } from '../../report/activity';
import { keyResult, keyResultsOf, withheld, type KeyResult, type KeyResults } from '../../report/key-results';
import { nitritePeakKey, rateKey, specificKey } from '../../report/nitrogen/rate-keys';
import { vesselOf } from '../../report/nitrogen/readings';
import { averageKeys, chainBreach, rivalKeys, stepKeys } from '../../report/nitrogen/step-keys';
import { checkBreach } from '../../study/checks/check';
import { runIn } from '../../study/nitrogen/context';
import { nitrogenUnit } from '../../study/nitrogen/species';
import { breachOf, limitOf, unless, type Breach } from '../../study/rules/breach';
import type { Run } from '../../study/runs';
import { conversionFactor, milligramsIn } from '../../units/unit';
import type { DenitrificationResult, Uptake } from './result';

/** The grams of oxygen that a gram of nitrate nitrogen stands in for. */
export const OXYGEN_EQUIVALENT = 2.86;

export const DOUBTS: Record<NonNullable<Uptake['doubt']>, string> = {
  'speeds-up':
    'The rate picks up, as with leftover oxygen, a slow start or growth, so each rate given is an average over its stretch, and no COD can be had.',
  gradual: 'The rate falls gradually and not in steps, so the phases are only averages and give no COD.',
  misfit: 'The readings depart from a straight line in a pattern, so the rate is only an average.',
  mixed:
    'Readings at one time differ so much that they seem to come from different tests; split them by their labels, as no rate can be given for the mixture.',
};

/** By phase, in mg N/(g VSS·h), from batch tests on eight plants. */
const USUAL_RATES = ['3 to 7.3', '2 to 3', '1 to 2'];
const USUAL_SOURCE = 'eight European plants, Water Sci. Technol. 38(1), 303';

/** A test with a single phase does not say which carbon it ran on. */
function usualRate({ solids }: Run, phases: number, phase: number): KeyResult['typical'] {
  return solids === 'VSS' ? { text: phases > 1 ? USUAL_RATES[phase] : '1 to 7.3', source: USUAL_SOURCE } : undefined;
}

function mixedBreach({ doubt, scatter }: Uptake): Breach | undefined {
  return doubt === 'mixed' ? breachOf('mixed-tests', DOUBTS.mixed, scatter, limitOf('mixed-tests')) : undefined;
}

function codKey(result: DenitrificationResult, test: number): KeyResult | undefined {
  const [{ unit, yield: anoxicYield, dilution }, uptake] = [result, result.uptakes[test]];
  const { extraUptake, doubt } = uptake;
  if (!extraUptake) return undefined;
  const milligrams = milligramsIn(nitrogenUnit(unit));
  // A COD is a mass, so one from molar readings is given in mg/L.
  const own = conversionFactor(unit, 'mg/L')
    ? { unit: unit.replace(/ ?N(?=\/)| as N$/, ''), factor: 1 }
    : { unit: 'mg/L', factor: milligrams ?? NaN };
  const description = {
    label: `Readily biodegradable COD ${dilution === 1 ? 'in the vessel' : 'of the wastewater'}`,
    unit: own.unit,
    shown: { factor: (milligrams ?? 1) / own.factor || 1, unit: 'mg COD/L' },
  };
  const failed = checkBreach(result, vesselOf(result, test));
  if (failed) return withheld(description, failed);
  if (doubt) return withheld(description, mixedBreach(uptake) ?? breachOf('no-clear-phases', DOUBTS[doubt]));
  if (!milligrams) return withheld(description, breachOf('unit-unknown'));
  const cod = scaled(extraUptake, (own.factor * OXYGEN_EQUIVALENT * dilution) / (1 - anoxicYield));
  return keyResult(cod, { ...description, withheld: 'The first two phases differ too little.' });
}

/** One test's key results, under the plain names. */
export function uptakeKeys(result: DenitrificationResult, test: number): KeyResults {
  const uptake = result.uptakes[test];
  const { rates, breaks, nitrite, nitrateRate, falls } = uptake;
  const mixed = mixedBreach(uptake);
  const idle = falls ? undefined : breachOf('no-activity', 'Nothing is denitrified, as far as the readings show.');
  const sound = (own: Quantity): Quantity => (mixed ? unless(mixed, own, [null, null]) : unless(idle, own));
  const phase = (i: number): string => (rates.length > 1 ? `, phase ${i + 1}` : '');
  const usual = (i: number): KeyResult['typical'] => usualRate(runIn(result, test), rates.length, i);
  const numbered = (
    stem: string,
    all: Quantity[],
    make: (own: Quantity, i: number) => KeyResult | undefined,
  ): KeyResults => keyResultsOf(Object.fromEntries(all.map((own, i) => [`${stem}${i + 1}`, make(sound(own), i)])));
  return keyResultsOf({
    ...numbered('specificRate', rates, (own, i) =>
      specificKey(result, own, { label: `Specific rate${phase(i)}`, typical: usual(i) }, test),
    ),
    ...numbered('rate', rates, (own, i) => rateKey(result, own, { label: `Rate${phase(i)}` }, test)),
    ...numbered('break', breaks, (own, i) =>
      keyResult(own, { label: `End of phase ${i + 1}`, unit: result.timeUnit ?? '' }),
    ),
    readilyBiodegradableCod: codKey(result, test),
    nitrateRate:
      nitrateRate &&
      !result.twoStep &&
      rateKey(result, sound(nitrateRate), { label: 'Fall of nitrate alone, average' }, test),
    nitritePeak: nitritePeakKey(result, nitrite),
  });
}

export function twoStepKeys(result: DenitrificationResult): KeyResults {
  const { twoStep } = result;
  if (!twoStep) return {};
  const [first, second] = ['NO3', 'NO2'].map((species) => {
    const step = twoStep.steps.find(({ substrate }) => substrate === species);
    return step && stepKeys(result, chainBreach(twoStep, result), step);
  });
  return keyResultsOf({
    specificNitrateReductionRate: first?.specific,
    specificNitriteReductionRate: second?.specific,
    nitrateReductionRate: first?.rate,
    nitriteReductionRate: second?.rate,
    ...averageKeys('nitrateReduction', first),
    ...averageKeys('nitriteReduction', second),
    nitrateKs: first?.ks,
    nitriteKs: second?.ks,
    ...rivalKeys(result, twoStep),
  });
}

/** With several tests the first has the plain names, and the others' end in their number: `rate1_2`. */
export function denitrificationKeyResults(result: DenitrificationResult): KeyResults {
  const { tests } = result;
  const entries = tests.flatMap(({ name }, test) =>
    Object.entries(uptakeKeys(result, test)).map(([own, key]) => [
      test === 0 ? own : `${own}_${test + 1}`,
      tests.length > 1 ? { ...key, label: `${name}: ${key.label}` } : key,
    ]),
  );
  return { ...activityKeys(result), ...Object.fromEntries(entries), ...twoStepKeys(result) };
}
