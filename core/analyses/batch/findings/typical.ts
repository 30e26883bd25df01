import {
  DIRECT_GROWTH,
  publishedAt20C,
  typicalHalfSaturation,
  typicalKinetics,
} from '../../../kinetics/typical-values';
import type { KeyResult } from '../../../report/key-results';
import { LIMITS_OF_MONOD } from '../../../study/laws/settings';
import { figures } from '../../../text/numbers';
import { speciesOf } from '../../../units/species';
import { conversionFactor } from '../../../units/unit';
import type { KineticsResult } from '../result';

/** Published values to stand beside the results, where the substrate says whose they are. */
export function typicalOf({
  series,
  units,
  recommended,
}: KineticsResult): Partial<Record<'muMax' | 'Ks' | 'b', Pick<KeyResult, 'typical' | 'measures'>>> | undefined {
  const { species, basis } = series?.S ?? {};
  const organisms = speciesOf(species).feeds ?? (basis === 'COD' ? 'heterotrophs' : undefined);
  if (!organisms || conversionFactor(units.S ?? '', 'mg/L') !== 1) return undefined;
  const published = typicalKinetics(organisms);
  const typical = (rate: 'muMax' | 'b'): KeyResult['typical'] => {
    const set = rate === 'muMax' && organisms === 'heterotrophs' ? DIRECT_GROWTH : published;
    return { text: figures(publishedAt20C(set, rate), 2), source: `${set.model}, ${organisms} at 20 °C` };
  };
  // A simulator's law is Monod's, in nitrogen counted as N.
  const suits = basis !== undefined && (LIMITS_OF_MONOD.includes(recommended) || recommended === 'monod');
  return Object.fromEntries(
    (['muMax', 'Ks', 'b'] as const).map((parameter) => [
      parameter,
      {
        typical: parameter === 'Ks' ? typicalHalfSaturation(organisms) : typical(parameter),
        measures: suits ? { parameter, organisms } : undefined,
      },
    ]),
  );
}
