import { isPerTime } from '../../units/time';
import { amountsIn } from '../columns/amounts';
import { isAncillary, isSymbol } from '../columns/column-names';
import { foreignQuantity } from '../columns/unit-roles';
import { saysOnly } from '../words';
import { isState, varies, type Column, type Table } from './table';

const LETTER_OR_WELL = /^([A-Za-z])(\d{0,2})$/;
const NUMBERED_VESSEL = /^[RVT]\d+$/i;
const VESSEL =
  /^(\d+([.,]\d+)?( ?\S+)?|[A-Z] ?\d{0,2}|(vial|well|probe|sensor|sonde|electrode|chamber|channel|ch|vessel|jar|tank|sample|culture)[ _#.-]*\w{1,2}|blank|control)$/i;

/** In a run such as a, b, c, d or R1, R2, R3, the letters are names: no concentration, days or rate. */
export function withoutFalseSymbols(columns: readonly Column[]): Column[] {
  const letterOf = ({ name }: Column): string => LETTER_OR_WELL.exec(name)?.[1] ?? '';
  const letters = new Set(columns.map(letterOf));
  const isInRun = (letter: string): boolean =>
    /a/i.test(letter) || (letters.has(letter) && isInRun(String.fromCharCode(letter.charCodeAt(0) - 1)));
  const patternOf = ({ name, unit }: Column): string =>
    name.replace(/[a-z]/, 'a').replace(/[A-Z]/, 'A').replace(/\d+/, '1') + unit;
  const clock = columns.find(({ meaning }) => meaning?.kind === 'time');
  const hasOnlyTime = columns.every(
    (column) => !column.meaning || ['time', 'group'].includes(column.meaning.kind) || NUMBERED_VESSEL.test(column.name),
  );
  return columns.map((column) => {
    const letter = letterOf(column);
    if (!letter || !column.meaning || !isSymbol(column.meaning) || (column === clock && column.index === 0))
      return column;
    const isTimed = clock !== undefined && patternOf(clock) !== patternOf(column);
    const isReactor =
      hasOnlyTime && (isTimed || letter !== 'T') && NUMBERED_VESSEL.test(column.name) && !isPerTime(column.unit ?? '');
    const isLikeAName =
      isTimed &&
      !/[SPX]/i.test(letter) &&
      columns.some((own) => !own.meaning && own.content === 'numbers' && patternOf(own) === patternOf(column));
    return isInRun(letter) || isReactor || isLikeAName ? { ...column, meaning: undefined } : column;
  });
}

/** Whether a column of numbers could be what a test follows, though its name does not say so. */
export function mayBeReading({ content, meaning, name, unit, hidden }: Column): boolean {
  const isNamedOtherwise = meaning !== undefined && meaning.kind !== 'group';
  const isOtherQuantity = foreignQuantity(unit) !== undefined || isPerTime(unit ?? '');
  return content === 'numbers' && !hidden && !isNamedOtherwise && !isAncillary(name) && !isOtherQuantity;
}

/** Columns of readings that are named only for their vessels: "1", "A1", "Bottle 2". */
export function vesselColumns(table: Table): Column[] {
  if (table.headerRow === 0) return [];
  return table.columns.filter(
    (column) =>
      mayBeReading(column) &&
      !isState(table, column) &&
      (varies(table, column) || /blank|control/i.test(column.name)) &&
      (VESSEL.test(column.name.normalize('NFKC')) ||
        saysOnly(column.name, 'control') ||
        (!column.unit && amountsIn(column.name).length > 0) ||
        (column.meaning?.rest.length ?? 0) === 1),
  );
}
