import { SPECIES, SPECIES_IDS, speciesOf } from '../../units/species';
import { concentrationKind } from '../../units/unit';
import type { Column } from '../layout/table';

export const NITROGEN_KINDS: string[] = SPECIES_IDS.filter((id) => SPECIES[id].basis === 'N');

const AS_NITROGEN = /(^|[^a-z]|g)N([^a-z\d]|$)|nitrogen|stickstoff|\b(TAN|TON|SNH4?|SNO[23]?|NNH4)\b/i;
/** What a lab may weigh its nitrogen as, in g/mol. A salt comes before the ion in it. */
const COMPOUNDS: [pattern: string, mass: number][] = [
  ['NH4Cl', 53.491],
  ['NaNO2', 68.995],
  ['NaNO3', 84.995],
  ['KNO3', 101.103],
  ['NH3', 17.031],
  ['NH4|ammoni\\w+', SPECIES.ammonium.ionMass ?? NaN],
  ['NO2|nitrite?', SPECIES.nitrite.ionMass ?? NaN],
  ['NO3|nitrate?', SPECIES.nitrate.ionMass ?? NaN],
];
const ION = `(${COMPOUNDS.map(([pattern]) => pattern).join('|')})`;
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

/** The molar mass of the compound that the unit or the header says is weighed; undefined if they name none. */
export function statedCompound({ name }: Column, unit = ''): number | undefined {
  const [ownName, ownUnit] = [name, unit].map((text) => text.normalize('NFKC'));
  const said = ION_IN_UNIT.exec(ownUnit)?.[1] ?? AS_ION.exec(ownName)?.[2] ?? /NH3/i.exec(ownName)?.[0];
  return said === undefined ? undefined : COMPOUNDS.find(([pattern]) => new RegExp(pattern, 'i').test(said))?.[1];
}

/** Moles are the same either way, and NOx can only be counted as nitrogen. */
export function hasUnstatedBasis(column: Column, unit: string | undefined): boolean {
  const isOneIon =
    NITROGEN_KINDS.includes(column.meaning?.kind ?? '') && speciesOf(column.meaning?.kind).ionMass !== undefined;
  return isOneIon && (unit === undefined || concentrationKind(unit) === 'g') && !nitrogenBasis(column, unit);
}
