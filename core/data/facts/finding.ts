import { smallest } from '../../numerics/vectors';
import { inWords, quoted } from '../../text/words';
import { isPerTime } from '../../units/time';
import { isAncillary, isDerived, isSymbol, meaningOf } from '../columns/column-names';
import { addressOf } from '../formats/sheet';
import { isLabelName } from '../layout/label-names';
import type { Fact } from '../experiment';
import type { Statement } from './statements';

/** How near a statement is to a vessel. A nearer one goes before the others. */
export const NEARNESS = { ofVessel: 0, ofSheet: 1, ofColumn: 2, ofWorkbook: 3, ofOtherVessel: 4 } as const;

/** A statement as one vessel sees it. */
export interface Heard extends Statement {
  nearness: number;
  /** "B7", or "Info!B3" on another sheet. */
  address: string;
}

/** What the sheet shows of one fact of one vessel. */
export interface Finding {
  fact?: Fact;
  /** Where the evidence is thin: what to ask, and the statements that could be the answer. */
  doubt?: { text: string; candidates: Heard[] };
}

export function referenceTo(statement: Statement, sheet: string): string {
  return (statement.sheet === sheet ? '' : `${statement.sheet}!`) + addressOf(statement);
}

export function nearest<T extends Heard>(statements: readonly T[]): T[] {
  const least = smallest(statements.map(({ nearness }) => nearness));
  return statements.filter(({ nearness }) => nearness === least && nearness < NEARNESS.ofOtherVessel);
}

export function sourceOf(statements: readonly Heard[]): Pick<Fact, 'source' | 'cells'> {
  const cells = [...new Set(statements.map(({ address }) => address))];
  const places = statements.map(({ address, header }) => (header === undefined ? address : `column ${quoted(header)}`));
  return { source: inWords([...new Set(places)]), cells };
}

/** "3.97 g/l in B5". */
export function shown({ value, unit, address }: Heard): string {
  const text = typeof value === 'number' ? String(+value.toPrecision(5)) : value;
  return `${/[^\d.,]$/.test(text) || !unit ? text : `${text} ${unit}`} in ${address}`;
}

/** Whether its label leaves open what it is. */
export function isUnexplained({ label }: Statement): boolean {
  const meaning = meaningOf(label);
  const isOpen =
    !meaning ||
    isSymbol(meaning) ||
    ['unnamed', 'X'].includes(meaning.kind) ||
    (meaning.kind === 'group' && meaning.rest.some((word) => word.length > 3));
  return isOpen && !isAncillary(label) && !isDerived(label) && !isPerTime(label) && !(isLabelName(label) && !meaning);
}

/** Whether a bare number has a cell to itself, and so is worth a question. */
export function standsAlone({ isInText, header }: Statement): boolean {
  return !isInText && header === undefined;
}
