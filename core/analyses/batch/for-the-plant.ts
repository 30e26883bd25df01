import { scaled, shifted } from '../../inference/quantity';
import { quotedQuantity } from '../../report/key-results';
import { fitOf } from '../../study/laws/result';
import type { MeasuredGrowth } from '../../study/nitrifying-tank';
import { perDay, specificRate } from '../../units/quoted';
import type { ShownLaw } from '../analysis';
import { lawBreach } from './findings/law-breach';
import { kineticsKeyResults } from './key-results';
import { rateContext, rateName, spokenUnits, substrateAxisLabel } from './report/units';
import type { KineticsResult } from './result';

/** A fit sees growth less decay far better than either, so that is what another decay rate must be added to. */
export function batchGrowth(result: KineticsResult): MeasuredGrowth[] {
  const { muMax } = kineticsKeyResults(result);
  if (!muMax?.measures || muMax.value === null || !result.timeUnit) return [];
  const { b } = fitOf(result, result.recommended).parameters;
  const rate = shifted(quotedQuantity(muMax), b ? -scaled(b, perDay(result.timeUnit).factor).value : 0);
  return [{ organisms: muMax.measures.organisms, rate, basis: { celsius: result.temperature?.celsius, isNet: true } }];
}

export function batchLaws(result: KineticsResult): ShownLaw[] {
  const { Ks, KI } = kineticsKeyResults(result);
  const bends = [Ks, KI].some((key) => typeof key?.value === 'number') || result.inhibition?.verdict === 'present';
  if (lawBreach(result) || !bends) return [];
  const { unit, timeUnit, run } = rateContext(result);
  const scale = result.reactor === 'constant-biomass' ? specificRate(unit, timeUnit, run) : undefined;
  return [
    {
      name: rateName(result),
      substrate: substrateAxisLabel(result),
      law: result,
      rate: scale ?? spokenUnits(result).rate,
      parameters: [scale ? 'specificRate' : result.reactor === 'growth' ? 'muMax' : 'rMax', 'Ks', 'KI'],
    },
  ];
}
