import { meaningOf } from '../columns/column-names';
import { says, saysOnly, spacedOut, wordsOf } from '../words';

export function isReplicateName(name: string): boolean {
  return says(spacedOut(name), 'replicate');
}

/** A name under which labels are expected, even if they are numbers. */
export function isLabelName(name: string): boolean {
  const kind = meaningOf(name)?.kind;
  const words = wordsOf(spacedOut(name)).replace(/ ?(id|no|nr|num|number|code)$/, (end, _, at) => (at > 0 ? '' : end));
  const isLabel = words.split(' ').every((word) => saysOnly(word, 'label'));
  return kind === 'group' || (kind === undefined && (isLabel || isReplicateName(name)));
}
