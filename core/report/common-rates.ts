import type { KeyResult, KeyResults } from './key-results';

const RATE_NAME = /rate|(^o|O)ur\d*$|^(r|mu)Max$/i;
/** These are rates of another kind, or come from a series of tests already. */
const NOT_AN_ACTIVITY = /decay|lysis|constant|control|At20C|initial/i;
/** A rate that is known only to be this small beside the others is as good as measured. */
const NEAR_ZERO = 0.25;

/** The rates that all of several tests report under one name, in the first one's order. */
export function commonRates(tests: readonly KeyResults[]): string[] {
  return Object.keys(tests[0] ?? {}).filter(
    (name) => RATE_NAME.test(name) && !NOT_AN_ACTIVITY.test(name) && tests.every((own) => Object.hasOwn(own, name)),
  );
}

/** Whether a test's rate can stand beside the others': it is determined, or bounded near zero as in a poisoned bottle. */
export function isComparable(key: KeyResult, all: readonly KeyResult[]): boolean {
  const quoted = (own: KeyResult, value: number | null): number => (value ?? NaN) * (own.shown?.factor ?? 1);
  return (
    key.value !== null || all.some((other) => quoted(key, key.interval[1]) < NEAR_ZERO * quoted(other, other.value))
  );
}

/** The first that is the same quantity in every test, and that every test determines. */
export function bestCommonRate(tests: readonly KeyResults[]): string | undefined {
  return commonRates(tests).find((name) => {
    const keys = tests.map((own) => own[name]);
    return keys.every((key) => key.label === keys[0].label && isComparable(key, keys));
  });
}
