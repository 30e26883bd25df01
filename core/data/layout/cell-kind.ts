import { isPlaceholder, readNumberText } from '../columns/number-text';
import type { Cell } from '../formats/sheet';
import { readStamp } from '../time/time-text';

const SIMPLE_NUMBER = /^-?\d{1,15}([.,]\d+)?$/;

/** A formula that was never calculated. Words after a number are no formula, whatever they begin with. */
export function isFormula(cell: Cell | undefined): boolean {
  return (
    typeof cell === 'string' && /^=[\w(+\-.$[']/.test(cell) && !/\d \p{L}.*\p{L}/u.test(cell.replace(/'.*'|".*"/g, ''))
  );
}

/** A number, date or clock time, or a formula that stands in for one. */
export function isValue(cell: Cell | undefined): boolean {
  if (cell === undefined || cell === '') return false;
  return (readNumberText(cell) ?? readStamp(cell)) !== undefined || isFormula(cell);
}

/** Asked of every row of a long log, so the cheap proof comes first. */
export function hasValues(row: readonly Cell[], count = 1): boolean {
  let found = 0;
  for (let i = row.length - 1; i >= 0; i--) {
    const cell = row[i];
    if ((typeof cell === 'number' || SIMPLE_NUMBER.test(cell)) && ++found >= count) return true;
  }
  return row.filter((cell) => isValue(cell)).length >= count;
}

/** Words, as in a header or a remark. */
export function isWords(cell: Cell | undefined): boolean {
  return cell !== undefined && !isPlaceholder(cell) && !isValue(cell);
}

export const COMMENT_MARK = /^(#(?![A-Z/0]+[!?]?$)|%|\/\/|```|!|\*\*\*)\s*/;

export function isComment(row: readonly Cell[]): boolean {
  return typeof row[0] === 'string' && COMMENT_MARK.test(row[0]);
}
