import { lowestBy } from '../../numerics/vectors';
import { quoted } from '../../text/words';
import { CHEMICALS } from '../../units/species';
import type { Meaning } from '../columns/column-names';
import { plainestWithSiblings, siblingsOf } from '../layout/side-by-side';
import { columnList, type Column } from '../layout/table';

export interface Candidates {
  /** The free columns of numbers that are named as any of these. */
  named(...kinds: Meaning['kind'][]): Column[];
  /** Near 1 for a column that runs out, and below 0 for one that rises. */
  fall(column: Column): number;
  isTimed: boolean;
}

/** The column that is called so, or else the chemical that falls most steadily. */
export function substrateColumns(
  { named, fall, isTimed }: Candidates,
  hasProduct: boolean,
): { columns: Column[]; note?: string } {
  if (named('S').length > 0) return { columns: plainestWithSiblings(named('S')) };
  const species = named(...CHEMICALS, 'unnamed');
  const falling = isTimed ? species.filter((column) => fall(column) > 0) : species;
  if (falling.length === 0) {
    const isFormed = hasProduct || named('P', 'oxidised-nitrogen', 'nitrite', 'nitrate').length > 0;
    return { columns: isFormed ? [] : species.slice(0, 1) };
  }
  const best = isTimed ? lowestBy(falling, (column) => -fall(column)) : falling[0];
  const columns = siblingsOf(best, species);
  const others = falling.filter((column) => !columns.includes(column));
  const why = isTimed ? 'it falls most steadily' : 'it comes first';
  const note = `${quoted(best.header)} was taken as the substrate because ${why}; the effect of ${columnList(others)} is not modelled.`;
  return { columns, note: others.length > 0 ? note : undefined };
}

/** Only a species that accounts for all of the substrate will do: with nitrite and nitrate apart, neither does. */
export function productColumns({ named, fall }: Candidates, substrate: readonly Column[]): Column[] {
  if (named('P').length > 0) return plainestWithSiblings(named('P'));
  const free = (kind: Meaning['kind']): Column[] => named(kind).filter((column) => !substrate.includes(column));
  const rising = (kind: Meaning['kind']): Column[] =>
    plainestWithSiblings(free(kind).filter((column) => fall(column) < 0));
  const source = substrate.length > 0 ? substrate[0].meaning?.kind : 'ammonium';
  if (source === 'nitrite') return rising('nitrate');
  if (source !== 'ammonium') return [];
  if (rising('oxidised-nitrogen').length > 0) return rising('oxidised-nitrogen');
  return free('nitrite').length > 0 && free('nitrate').length > 0 ? [] : [...rising('nitrite'), ...rising('nitrate')];
}
