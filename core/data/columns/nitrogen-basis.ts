import { SPECIES, SPECIES_IDS, speciesOf } from '../../units/species';
import { concentrationKind } from '../../units/unit';
import type { Column } from '../layout/table';

export const NITROGEN_KINDS: string[] = SPECIES_IDS.filter((id) => SPECIES[id].basis === 'N');

const AS_NITROGEN = /(^|[^a-z]|g)N([^a-z\d]|$)|nitrogen|stickstoff|\b(TAN|TON|SNH4?|SNO[23]?|NNH4)\b/i;
const ION = '(NH[34]|NO[23]|ammoni\\w+|nitr[ai]te)';
const AS_ION = new RegExp(`\\b(as|als) ${ION}|\\bion\\b`, 'i');
const ION_IN_UNIT = new RegExp(ION, 'i');

/** Whether a column of ammonium, nitrite or nitrate says that it counts the nitrogen or the whole ion. */
export function nitrogenBasis({ name, meaning }: Column, unit = ''): 'N' | 'ion' | undefined {
  if (!NITROGEN_KINDS.includes(meaning?.kind ?? '')) return undefined;
  const [ownName, ownUnit] = [name, unit].map((text) => text.normalize('NFKC'));
  if (AS_NITROGEN.test(ownUnit)) return 'N';
  if (ION_IN_UNIT.test(ownUnit) || AS_ION.test(ownName)) return 'ion';
  return AS_NITROGEN.test(ownName) ? 'N' : undefined;
}

/** Moles are the same either way, and NOx can only be counted as nitrogen. */
export function hasUnstatedBasis(column: Column, unit: string | undefined): boolean {
  const isOneIon =
    NITROGEN_KINDS.includes(column.meaning?.kind ?? '') && speciesOf(column.meaning?.kind).ionMass !== undefined;
  return isOneIon && (unit === undefined || concentrationKind(unit) === 'g') && !nitrogenBasis(column, unit);
}
