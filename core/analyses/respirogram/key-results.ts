import { keyResult, keyResultsOf, type KeyResults } from '../../report/key-results';
import type { RespirogramResult } from './result';

export function respirogramKeyResults({ parameters, fractions, units, source }: RespirogramResult): KeyResults {
  const [oxygen, uptake] = [units.oxygen ?? '', units.OUR ?? ''];
  const ofFractions = fractions.flatMap(({ parameters: own }, i) => {
    const [key, which] = fractions.length > 1 ? [i + 1, `, fraction ${i + 1}`] : ['', ''];
    return [
      [`maxOur${key}`, keyResult(own.maxOur, { label: `Maximum oxygen uptake rate${which}`, unit: uptake })],
      [
        `halfSaturation${key}`,
        own.halfSaturation &&
          keyResult(own.halfSaturation, { label: `Half-saturation, as oxygen${which}`, unit: oxygen }),
      ],
    ];
  });
  return keyResultsOf({
    oxygenDemand: keyResult(parameters.oxygenDemand, { label: 'Oxygen demand', unit: oxygen }),
    ...Object.fromEntries(ofFractions),
    endogenousOur:
      source === 'OUR' && keyResult(parameters.endogenous, { label: 'Endogenous oxygen uptake rate', unit: uptake }),
  });
}
