import { isPerTime } from '../../units/time';
import { isAncillary, isSymbol } from '../columns/column-names';
import { foreignQuantity } from '../columns/unit-roles';
import type { Column, Table } from './table';

const LETTER_OR_WELL = /^([A-Z])(\d{0,2})$/;
const VESSEL =
  /^(\d+([.,]\d+)?( ?\S+)?|[A-Z] ?\d{0,2}|(vial|well|chamber|channel|ch|vessel|jar|tank|sample|culture)[ _#.-]*\w{1,2}|blank|control)$/i;

/** In a run such as A, B, C, D or R1, R2, R3, the letters are names: no concentration, days or rate. */
export function withoutFalseSymbols(columns: readonly Column[]): Column[] {
  const letterOf = ({ name }: Column): string => LETTER_OR_WELL.exec(name)?.[1] ?? '';
  const letters = new Set(columns.map(letterOf));
  const isInRun = (letter: string): boolean =>
    letter === 'A' || (letters.has(letter) && isInRun(String.fromCharCode(letter.charCodeAt(0) - 1)));
  const hasOnlyTime = columns.every(
    (column) => !column.meaning || ['time', 'group'].includes(column.meaning.kind) || /^[RV]\d+$/.test(column.name),
  );
  return columns.map((column) => {
    const letter = letterOf(column);
    if (!letter || !column.meaning || !isSymbol(column.meaning)) return column;
    const isReactor = hasOnlyTime && /^[RV]\d+$/.test(column.name) && !isPerTime(column.unit ?? '');
    return isInRun(letter) || isReactor ? { ...column, meaning: undefined } : column;
  });
}

/** Whether a column of numbers could be what a test follows, though its name does not say so. */
export function mayBeReading({ content, meaning, name, unit, hidden }: Column): boolean {
  const isNamedOtherwise = meaning !== undefined && meaning.kind !== 'group';
  const isOtherQuantity = foreignQuantity(unit) !== undefined || isPerTime(unit ?? '');
  return content === 'numbers' && !hidden && !isNamedOtherwise && !isAncillary(name) && !isOtherQuantity;
}

/** Columns of readings that are named only for their vessels: "1", "A1", "Bottle 2". */
export function vesselColumns({ columns, headerRow }: Table): Column[] {
  if (headerRow === 0) return [];
  return columns.filter(
    (column) =>
      mayBeReading(column) && (VESSEL.test(column.name.normalize('NFKC')) || (column.meaning?.rest.length ?? 0) === 1),
  );
}
