import { groups } from 'd3-array';
import { largest } from '../../numerics/vectors';
import { solidsIn } from '../columns/column-names';
import type { Block, Place } from '../formats/sheet';
import { says, wordsOf } from '../words';
import type { Statement } from './statements';

/** A vessel, as far as it tells which statements are its own. */
export interface Claimant {
  name: string;
  /** Where its readings stand. */
  block: Block;
  title?: Place;
}

/** The positions of the vessels that a statement is about. Undefined if it is about all. */
type Owners = number[] | undefined;

function tokensOf(text: string): string[] {
  return wordsOf(text).match(/\d+|[^\d ]+/g) ?? [];
}

/** How many of the words that set a name apart stand in a text. A number or a letter counts only after a like word, so "R2" is "Reactor 2" and "Lab 2" is not. */
function agreement(name: readonly string[], marks: ReadonlySet<string>, text: readonly string[]): number {
  const isLikeStem = (stem: string | undefined, word: string | undefined): boolean =>
    !stem ||
    !word ||
    stem.startsWith(word) ||
    word.startsWith(stem) ||
    says(word, 'group', 'label', 'temperature') ||
    solidsIn(word) !== undefined ||
    !/^[a-z]/.test(word);
  return name.filter(
    (token, i) =>
      marks.has(token) &&
      text.some((word, k) => word === token && (!/^(\d+|[a-z])$/.test(token) || isLikeStem(name[i - 1], text[k - 1]))),
  ).length;
}

/** The names that a statement mentions, unless it mentions all alike. */
export function namedIn(names: readonly string[]): (statement: Pick<Statement, 'label' | 'context'>) => Owners {
  const tokens = names.map(tokensOf);
  const marks = new Set(tokens.flat().filter((token) => !tokens.every((own) => own.includes(token))));
  return ({ label, context }) => {
    const texts = [label, context].map(tokensOf);
    const scores = tokens.map((name) => largest(texts.map((text) => agreement(name, marks, text))));
    const owners = [...scores.keys()].filter((k) => scores[k] === largest(scores));
    return owners.length < names.length ? owners : undefined;
  };
}

const distinct = (values: readonly number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

/** Each of several tables has the facts beside it; and those above it, if the first has, and otherwise those below it. */
function byRows(
  alike: readonly Statement[],
  vessels: readonly Claimant[],
  otherTops: readonly number[],
): Owners[] | undefined {
  const tops = distinct([...vessels.map(({ block }) => block.top), ...otherTops]);
  const bottoms = tops.map((top) => vessels.find(({ block }) => block.top === top)?.block.bottom ?? top + 1);
  if (tops.length < 2 || tops.some((top, i) => top <= bottoms[i - 1])) return undefined;
  const ownersAt = (table: number): number[] => [...vessels.keys()].filter((k) => vessels[k].block.top === tops[table]);
  const next = alike.map(({ row }) => bottoms.filter((bottom) => bottom < row).length);
  const previous = alike.map(({ row }) => tops.filter((top) => top <= row).length - 1);
  const titles = tops.map((_, table) => vessels[ownersAt(table)[0]]?.title?.row ?? NaN);
  const titled = alike.map(({ row }) => titles.filter((title) => title <= row).length - 1);
  const areBeside = next.every((table, i) => table === previous[i]);
  const tables =
    (areBeside ? next : undefined) ??
    [next, previous].find((own) => tops.every((_, table) => own.includes(table)) && !own.includes(tops.length)) ??
    (titles.every(Number.isFinite)
      ? titled
      : new Set(next).size > 1
        ? next
        : next.map((table) => (table > 0 && table < tops.length ? table : -1)));
  return tables.map((table) => (table < 0 || table >= tops.length ? undefined : ownersAt(table)));
}

/** Tables side by side have their facts in their own columns. One that is stated once is for all, unless it stands under a title. */
function byColumns(alike: readonly Statement[], vessels: readonly Claimant[]): Owners[] | undefined {
  const lefts = distinct(vessels.map(({ block }) => block.left));
  if (lefts.length < 2) return undefined;
  const sides = alike.map(({ column }) => Math.max(lefts.filter((left) => left <= column).length - 1, 0));
  const ownersAt = (side: number): number[] => [...vessels.keys()].filter((k) => vessels[k].block.left === lefts[side]);
  const isUnderTitle = ({ row }: Statement, i: number): boolean => {
    const { title, block } = vessels[ownersAt(sides[i])[0]];
    return title !== undefined && title.row < row && row < block.top;
  };
  const areInPlace = alike.every(({ column }) => column >= lefts[0] - 1) && new Set(sides).size === lefts.length;
  return areInPlace || alike.every(isUnderTitle) ? sides.map(ownersAt) : undefined;
}

/** As many values in a line as there are vessels, with nothing but a count to head them. */
function byOrder(alike: readonly Statement[], count: number): Owners[] | undefined {
  const isLine = (['row', 'column'] as const).some((axis) => alike.every((own) => own[axis] === alike[0][axis]));
  const isCounted = alike.every(
    ({ context }, i) => context === '' || (tokensOf(context).at(-1) === String(i + 1) && !says(context, 'replicate')),
  );
  return count > 1 && alike.length === count && isLine && isCounted ? alike.map((_, i) => [i]) : undefined;
}

/** Whose each statement is: by the vessel that it names, else by where it stands. `otherTops` are the rows of tables that are not read. */
export function ownersOf(
  statements: readonly Statement[],
  sheet: string,
  vessels: readonly Claimant[],
  otherTops: readonly number[],
): Map<Statement, Owners> {
  const named = namedIn(vessels.map(({ name }) => name));
  const inNames = new Set(vessels.flatMap(({ name }) => tokensOf(name)));
  const kindOf = ({ label, unit, sheet: own }: Statement): string =>
    [
      own,
      unit,
      ...tokensOf(label).filter((token) => !inNames.has(token) && token.length > 1 && !/^\d/.test(token)),
    ].join(' ');
  const entries = groups(statements, kindOf).flatMap(([, alike]) => {
    const byName = alike.map(named);
    // "Test temperature" is not about the one vessel that is called "Test".
    const isByName =
      new Set(byName.map(String)).size > 1 ||
      alike.some(({ label, context }) => /\d|\b[A-Z]$/.test(label + context) || solidsIn(label));
    const unnamed = alike.filter((_, i) => !isByName || !byName[i]);
    const isHere = alike[0].sheet === sheet && unnamed.length > 0;
    const placed =
      (isHere ? (byRows(unnamed, vessels, otherTops) ?? byColumns(unnamed, vessels)) : undefined) ??
      byOrder(unnamed, vessels.length);
    return alike.map((own, i): [Statement, Owners] => [
      own,
      unnamed.includes(own) ? placed?.[unnamed.indexOf(own)] : byName[i],
    ]);
  });
  return new Map(entries);
}
