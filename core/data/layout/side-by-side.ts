import { InputError } from '../../input/input-error';
import { largest, lowestBy } from '../../numerics/vectors';
import { looksLikeUnit } from '../../units/unit';
import { wordsOf } from '../words';
import { amountsIn } from '../columns/amounts';
import { isQualifier } from '../columns/column-names';
import { nitrogenBasis } from '../columns/nitrogen-basis';
import { TEST_ROLES, VARIABLES, type Role } from '../experiment';
import { columnList, type Column } from './table';

/** The columns of one of the tests that stand side by side. */
export interface Side {
  /** Empty if there is only one. */
  name: string;
  /** The name of its last column, where `name` is the label that all its columns share. */
  alias?: string;
  columns: Partial<Record<Role, Column>>;
}

function labelWords({ meaning }: Column): string[] {
  const words = meaning?.rest ?? [];
  // "as NO3" says what is counted, and not which test it is.
  return words.filter((word, i) => word !== 'as' && words[i - 1] !== 'as');
}

/** Lower for the better of two statements of one reading: mg/L before per cent, and nitrogen before the ion. */
function remoteness(column: Column): number {
  if (column.unit?.startsWith('%') || column.name.includes('%')) return 2;
  return nitrogenBasis(column, column.unit) === 'N' ? 0 : 1;
}

export function plainestWithSiblings(candidates: Column[]): Column[] {
  if (candidates.length === 0) return [];
  const doubt = (column: Column): number => labelWords(column).length + (remoteness(column) === 2 ? 100 : 0);
  return siblingsOf(lowestBy(candidates, doubt), candidates);
}

/** Columns named alike but for a label: "NH4 A" and "NH4 B", or "rate rep 1" and "rate rep 2". */
export function siblingsOf(column: Column, candidates: Column[]): Column[] {
  const isLabelled = (other: Column): boolean => !labelWords(other).some(isQualifier);
  const isAlike = (other: Column): boolean =>
    other.meaning?.word === column.meaning?.word &&
    (labelWords(other).length === labelWords(column).length ||
      (other.unit === column.unit && [other, column].every((own) => labelWords(own).length > 0))) &&
    (isLabelled(other) && isLabelled(column)
      ? true
      : other.group !== column.group && other.name === column.name && sameLabel(other, column));
  const alike = candidates.filter((other) => other === column || isAlike(other));
  const restates = (a: Column, b: Column): boolean =>
    a.group === b.group &&
    sameLabel(a, b) &&
    (remoteness(a) !== remoteness(b)
      ? remoteness(a) > remoteness(b)
      : a.index > b.index &&
        a.unit !== b.unit &&
        [a, b].every(({ unit = '' }) => unit.length > 1 && looksLikeUnit(unit)));
  return alike.filter((own) => !alike.some((other) => restates(own, other)));
}

function sameLabel(a: Column, b: Column): boolean {
  return labelWords(a).join() === labelWords(b).join();
}

/**
 * Pairs each role's columns into tests: by their labels where those match, and otherwise by position.
 * A lone column serves every test, unless it carries the label of one.
 */
export function sidesOf(roles: Record<Role, Column[]>, place: string): Side[] {
  const across = largest(TEST_ROLES.map((role) => roles[role].length));
  const leading = TEST_ROLES.map((role) => roles[role]).findLast((columns) => columns.length === across) ?? [];
  const isDistinct = (labels: (string | undefined)[]): boolean =>
    new Set(labels).size === labels.length && labels.every(Boolean);
  const keyOf = [
    (column: Column): string => labelWords(column).join(),
    ({ group }: Column): string => group ?? '',
  ].find((key) => across > 1 && isDistinct(leading.map(key)));
  const columnFor = (role: Role, k: number): Column | undefined => {
    const own = roles[role];
    // One time or solids column may stand under the first or last test's heading, and still be meant for all.
    if (own.length === 1 && (role === 'time' || role === 'X')) return own[0];
    const matches =
      keyOf && isDistinct(own.map(keyOf)) && own.every((column) => leading.map(keyOf).includes(keyOf(column)));
    if (matches && (role !== 'time' || own.length === across))
      return own.find((column) => keyOf(column) === keyOf(leading[k]));
    if (own.length <= 1 || own.length === across) return own[own.length > 1 ? k : 0];
    if (role === 'time') return own.findLast(({ index }) => index < leading[k].index) ?? own[0];
    throw new InputError(
      `${place}: the columns ${columnList(Object.values(roles).flat())} do not pair up into tests. Choose the columns of one test (--column).`,
    );
  };
  const names = [
    leading.map(({ name }) => name),
    leading.map(({ group }) => group),
    leading.map(({ group, name }) => group && `${group}, ${name}`),
  ].find(isDistinct);
  // "Lane 1" names a vessel better than "Lane 1 NOx-N" does. A single letter needs its species, and a dose its unit.
  const labels = leading.map(labelAsTyped);
  const isName = (label: string, k: number): boolean => label.length > 2 && amountsIn(leading[k].name).length === 0;
  const isLabelled =
    across > 1 &&
    isDistinct(labels) &&
    (VARIABLES.filter((role) => roles[role].length > 1).length > 1 || labels.every(isName));
  return leading.map((_, k) => {
    const name = across > 1 ? (names?.[k] ?? `Test ${k + 1}`) : '';
    const columns = Object.fromEntries(TEST_ROLES.map((role) => [role, columnFor(role, k)]));
    return isLabelled ? { name: labels[k], alias: name, columns } : { name, columns };
  });
}

/** Empty unless the label has a letter in it: a bare "1" names nothing. */
function labelAsTyped(column: Column): string {
  const words = labelWords(column);
  const label = column.name.split(/[^\p{L}\d]+/u).filter((word) => words.includes(wordsOf(word)));
  return label.length === words.length && /\p{L}/u.test(label.join('')) ? label.join(' ') : '';
}

/** Of several columns that stand beside the tests, such as "pH R1" and "pH R2", the one that belongs to a side. */
export function columnBeside(candidates: readonly Column[], sides: readonly Side[], k: number): Column | undefined {
  const hasLabel = ({ name, group }: Column, side: Side): boolean => {
    const words = wordsOf(`${group ?? ''} ${name}`).split(' ');
    return VARIABLES.some((role) => {
      const own = side.columns[role];
      const label = own
        ? [
            ...labelWords(own),
            ...wordsOf(own.group ?? '')
              .split(' ')
              .filter(Boolean),
          ]
        : [];
      return label.length > 0 && label.every((word) => words.includes(word));
    });
  };
  if (sides.length === 1) return candidates.at(0);
  const unlabelled = candidates.filter((column) => !sides.some((side) => hasLabel(column, side)));
  return (
    candidates.find((column) => hasLabel(column, sides[k])) ??
    (unlabelled.length === sides.length ? unlabelled[k] : unlabelled.length === 1 ? unlabelled[0] : undefined)
  );
}
