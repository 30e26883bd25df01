import { isPlaceholder, readNumberText } from './number-text';
import type { Cell } from './sheet';
import { readStamp } from './time-text';

/** A number, date or clock time. */
export function isValue(cell: Cell | undefined): boolean {
  return cell !== undefined && cell !== '' && (readNumberText(cell) ?? readStamp(cell)) !== undefined;
}

/** Words, as in a header or a remark. */
export function isWords(cell: Cell | undefined): boolean {
  return cell !== undefined && !isPlaceholder(cell) && !isValue(cell);
}

export const COMMENT_MARK = /^(#(?![A-Z/0]+[!?]?$)|%|\/\/|```|!|\*\*\*)\s*/;

export function isComment(row: readonly Cell[]): boolean {
  return typeof row[0] === 'string' && COMMENT_MARK.test(row[0]);
}
