import type { Check, Description } from '../course/result';
import type { Breach } from '../rules/breach';

const GRAVITY = { pass: 0, warn: 1, fail: 2 };

/** Of several checks with one id, the gravest. */
export function gravest(checks: readonly Check[]): Check[] {
  const sorted = checks.toSorted((a, b) => GRAVITY[b.status] - GRAVITY[a.status]);
  return sorted.filter((own, i) => sorted.findIndex(({ id }) => id === own.id) === i);
}

/** Why no maximum or design figure may be taken from these tests; undefined if one may. */
export function checkBreach({ checks = [] }: Description, test?: string): Breach | undefined {
  const failed = checks.find((own) => own.rule && (test === undefined || own.test === test));
  return failed?.rule
    ? { rule: failed.rule, observed: failed.observed, limit: failed.limit, advice: failed.text }
    : undefined;
}
