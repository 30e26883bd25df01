import type { LinkedTest } from '../analyses/analysis';
import { InputError } from '../input/input-error';
import { asLinked, lenderIds, linkedIds } from './linked-tests';
import type { Test } from './schema';

/** JSON with sorted keys, since the order in which settings were typed means nothing. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, own: unknown) =>
    own && typeof own === 'object' && !Array.isArray(own)
      ? Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1)))
      : own,
  );
}

export function sameContent(a: unknown, b: unknown): boolean {
  return canonical(a) === canonical(b);
}

/**
 * True when the data, import choices or settings have changed since the result was computed, or a test that it drew on.
 * Tests may draw on each other, as when a temperature series lends its theta to the tests that it is made of. So those
 * that are `waiting` on this one count only by the numbers that they last gave.
 */
export function isStale(test: Test, tests: readonly Test[] = [], waiting: readonly number[] = []): boolean {
  const visited = new Set(waiting);
  const hasChanged = ({ id, inputs, setup, outcome }: Test): boolean => {
    if (outcome === undefined) return false;
    visited.add(id);
    if (!sameContent([inputs, setup], [outcome.inputs, outcome.setup])) return true;
    return (outcome.linked ?? []).some((then) => {
      const now = tests.find((other) => other.id === then.id);
      return (
        !now || !sameContent(numbersOf(asLinked(now)), numbersOf(then)) || (!visited.has(now.id) && hasChanged(now))
      );
    });
  };
  return hasChanged(test);
}

function numbersOf({ keyResults }: LinkedTest): unknown {
  return Object.entries(keyResults).map(([name, { value, interval, unit }]) => [name, value, interval, unit]);
}

/** The tests that one draws on, as they now stand. Each must have a result that is up to date. */
export function linkedTestsOf(test: Test, tests: readonly Test[]): LinkedTest[] {
  return linkedIds(test.setup).map((id) => {
    const source = tests.find((other) => other.id === id);
    if (!source || id === test.id)
      throw new InputError(
        `${test.name} draws on a test that is no longer in the project. Take it off on the Choose step.`,
      );
    // Others that borrow from the same source wait on it too, and must not keep each other from running.
    const waiting = tests.filter(({ setup }) => lenderIds(setup).includes(id)).map((other) => other.id);
    if (!source.outcome || isStale(source, tests, [test.id, ...waiting]))
      throw new InputError(
        `${test.name} draws on ${source.name}, which has no result that is up to date. Run that test first.`,
      );
    return asLinked(source);
  });
}
