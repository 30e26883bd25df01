import { rateTimeUnit } from '../../data/units';
import { concentrationUnit, perDay, volumetricRate } from '../../report/engineering-units';
import { keyResult, keyResultsOf, withheld, type KeyResult, type KeyResults } from '../../report/key-results';
import { unitOf } from './report/labels';
import type { RespirogramResult } from './result';

type Described = Omit<KeyResult, 'value' | 'interval'>;
type Measure = Pick<KeyResult, 'unit' | 'shown'>;

function oxygenMeasure({ units }: RespirogramResult): Measure {
  const unit = units.oxygen ?? '';
  return { unit, shown: { factor: 1, unit: concentrationUnit({ unit, basis: 'O2' }) } };
}

/** The file's own unit of uptake, quoted in mg O2/(L·h) where it can be. */
export function uptakeMeasure({ units }: RespirogramResult): Measure {
  const shown = volumetricRate({ unit: units.oxygen, basis: 'O2' }, rateTimeUnit(units.OUR));
  return { unit: units.OUR ?? '', shown: shown.unit.endsWith('(L·h)') ? shown : undefined };
}

/** The demand of each pulse, under the name that it has among the key results. */
export function demandKeys(result: RespirogramResult): KeyResults {
  const { pulses } = result;
  return Object.fromEntries(
    pulses.map(({ parameters }, i) => [
      i === 0 ? 'oxygenDemand' : `oxygenDemandOfPulse${i + 1}`,
      keyResult(parameters.oxygenDemand, {
        label: pulses.length > 1 ? `Oxygen demand, pulse ${i + 1}` : 'Oxygen demand',
        ...oxygenMeasure(result),
      }),
    ]),
  );
}

/** The kinetics are those of the first pulse. */
export function respirogramKeyResults(result: RespirogramResult): KeyResults {
  const { parameters, fractions, pulses, source, units, timeUnit } = result;
  const ofPulse = pulses.length > 1 ? ', pulse 1' : '';
  const described: Record<string, Described> = {
    maxOur: { label: 'Maximum oxygen uptake rate', ...uptakeMeasure(result) },
    halfSaturation: { label: 'Half-saturation, as oxygen', ...oxygenMeasure(result) },
    mu: { label: 'Maximum growth rate, mu', unit: unitOf(result, 'mu'), shown: perDay(timeUnit) },
    K: { label: 'Half-saturation as COD, K', unit: units.oxygen ?? '' },
    S0: { label: 'COD of the dose, S0', unit: units.oxygen ?? '' },
    Y: { label: 'Yield', unit: '' },
  };
  const ofFractions = fractions.flatMap(({ parameters: own }, i) => {
    const [key, which] = fractions.length > 1 ? [i + 1, `, fraction ${i + 1}`] : ['', ''];
    return Object.entries(described).map(([name, description]) => [
      `${name}${key}`,
      name in own && keyResult(own[name], { ...description, label: description.label + ofPulse + which }),
    ]);
  });
  const resting = { label: `Endogenous oxygen uptake rate${ofPulse}`, ...uptakeMeasure(result) };
  const isNegative = (parameters.endogenous.interval?.[1] ?? 0) < 0;
  return keyResultsOf({
    ...demandKeys(result),
    ...Object.fromEntries(ofFractions),
    endogenousOur:
      source === 'OUR' &&
      (isNegative
        ? withheld(resting, 'The curve ends below zero, so it is not the whole uptake, or its zero has drifted.')
        : keyResult(parameters.endogenous, resting)),
  });
}
