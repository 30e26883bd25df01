import type { Variable } from '../experiment';
import { saysOnly, wordsOf } from '../words';

/** Stands for a sample that is named without a dose. It plots as 1, and no typed dose can equal it. */
export const UNSTATED_DOSE = 1 + Number.EPSILON;

/** "Control", "Blank 2" or "Kontrolle_B". */
export function isControl(text: string): boolean {
  return saysOnly(wordsOf(text).replace(/ ?\d{1,2}$| [a-f]$/, ''), 'control');
}

export function valveState(text: string): number | undefined {
  return saysOnly(text, 'on') ? 1 : saysOnly(text, 'off') ? 0 : undefined;
}

/** The words that stand for a number in a role's column. */
export const WORD_VALUES: Partial<Record<Variable, (text: string) => number | undefined>> = {
  valve: valveState,
  condition: (text) => (isControl(text) ? 0 : saysOnly(text, 'undosedSample') ? UNSTATED_DOSE : undefined),
};
