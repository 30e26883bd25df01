import { weighedAs, type CompoundId, type Element } from '../../units/notation';
import { SPECIES, SPECIES_IDS, speciesOf } from '../../units/species';
import { concentrationKind } from '../../units/unit';
import type { Column } from '../layout/table';

export const NITROGEN_KINDS: string[] = SPECIES_IDS.filter((id) => SPECIES[id].basis === 'N');

export function elementOf({ meaning }: Pick<Column, 'meaning'>): Element | undefined {
  const kind = meaning?.kind ?? '';
  return NITROGEN_KINDS.includes(kind) ? 'N' : kind === 'phosphate' ? 'P' : kind === 'organic' ? 'C' : undefined;
}

/** What the user or the header says that a column's element was weighed as. */
export function statedCompound(column: Column, unit = column.unit): CompoundId | undefined {
  const element = elementOf(column);
  if (!element) return undefined;
  const saysIon = /\bion\b/i.test(column.name) ? speciesOf(column.meaning?.kind).ion : undefined;
  return column.told?.weighedAs ?? weighedAs(element, column.name, unit) ?? saysIon;
}

/** Whether a column of ammonium, nitrite or nitrate says that it counts the nitrogen or the whole ion. */
export function nitrogenBasis(column: Column, unit?: string): 'N' | 'ion' | undefined {
  const compound = elementOf(column) === 'N' ? statedCompound(column, unit ?? '') : undefined;
  return compound && (compound === 'N' ? 'N' : 'ion');
}

/** Moles are the same either way, and NOx can only be counted as nitrogen. */
export function hasUnstatedBasis(column: Column, unit: string | undefined): boolean {
  const isOneIon = elementOf(column) === 'N' && speciesOf(column.meaning?.kind).ion !== undefined;
  return isOneIon && (unit === undefined || concentrationKind(unit) === 'g') && !nitrogenBasis(column, unit);
}
