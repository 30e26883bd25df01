import { meaningOf, wordsOf } from '../columns/column-names';

const LABEL =
  /^((samples?|id|culture|strain|vial|well|vessel|jar|tank|chamber|channel|site|plant|source|name|label|exp|probe|muestra|echantillon) ?)+(no|nr|num|number|code)?$/;
const REPLICATE = /(^| )(rep|repl|replicates?|replica|repeat|repetition|duplicate|triplicate|wiederholung|wdh)( |\d|$)/;

function spaced(name: string): string {
  return wordsOf(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'));
}

export function isReplicateName(name: string): boolean {
  return REPLICATE.test(spaced(name));
}

/** A name under which labels are expected, even if they are numbers. */
export function isLabelName(name: string): boolean {
  const kind = meaningOf(name)?.kind;
  return kind === 'group' || (kind === undefined && (LABEL.test(spaced(name)) || isReplicateName(name)));
}
