import type { Organisms } from '../../../units/species';
import type { ExponentialResult, Rates } from '../result';

/** In order: "denitrification" holds "nitrif" too. */
const BY_NAME: [RegExp, Organisms][] = [
  [/denitri|nitrate (removal|uptake)|\bs?nur\b|cod\b|heterotroph/i, 'heterotrophs'],
  [/\bnob\b|nitrite oxid/i, 'nitrite oxidisers'],
  [/\baob\b|ammoni\w+ oxid/i, 'ammonium oxidisers'],
  [/nitrif|ammoni|nh[34]|\bs?aur\b|autotroph/i, 'nitrifiers'],
];

/** As stated, or as the rate's name and unit suggest. */
export function organismsOf({ response }: Rates, stated: Organisms | undefined): ExponentialResult['organisms'] {
  const group = stated ?? BY_NAME.find(([pattern]) => pattern.test(`${response.name} ${response.unit}`))?.[1];
  return group && { group, isAssumed: stated === undefined };
}
