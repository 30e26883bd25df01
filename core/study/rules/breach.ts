import type { Interval, Quantity } from '../../inference/quantity';
import { finiteOrNull } from '../../numerics/vectors';
import { CHECK_RULES } from './check-rules';
import { CONDITION_RULES } from './condition-rules';
import { LAW_RULES } from './law-rules';
import { NITROGEN_RULES } from './nitrogen-rules';
import { OXYGEN_RULES } from './oxygen-rules';
import type { Rule } from './rule';

/** Every rule that withholds a number, under the heading that it has in the manual. */
export const RULE_GROUPS = {
  'Checks of the test': CHECK_RULES,
  'Any value, and rate laws': LAW_RULES,
  'Nitrification and denitrification': NITROGEN_RULES,
  'Oxygen logs, respirograms and doses': OXYGEN_RULES,
  'Toxicity, temperature and starvation': CONDITION_RULES,
};

const TABLE = { ...CHECK_RULES, ...LAW_RULES, ...NITROGEN_RULES, ...OXYGEN_RULES, ...CONDITION_RULES };
export type RuleId = keyof typeof TABLE;
export const RULES: Record<RuleId, Rule> = TABLE;

type WithFixedLimit = {
  [Id in RuleId]: (typeof TABLE)[Id] extends { above: number } | { below: number } ? Id : never;
}[RuleId];

/** A rule that a test has broken. `advice` says so in this test's own terms. */
export interface Breach {
  rule: string;
  observed?: number;
  limit?: number;
  advice: string;
}

export function limitOf(id: WithFixedLimit): number {
  return Number(RULES[id].above ?? RULES[id].below);
}

/** For a rule that is already known to be broken. */
export function breachOf(
  id: RuleId,
  advice = `${RULES[id].meaning} ${RULES[id].advice}`,
  observed?: number,
  limit?: number,
): Breach {
  return {
    rule: id,
    observed: finiteOrNull(observed ?? NaN) ?? undefined,
    limit: finiteOrNull(limit ?? NaN) ?? undefined,
    advice,
  };
}

/** Undefined if the rule holds against a limit that the test has set. */
export function checkAgainst(id: RuleId, observed: number, limit: number, advice?: string): Breach | undefined {
  const isBroken = RULES[id].above === undefined ? observed < limit : observed > limit;
  return isBroken ? breachOf(id, advice, observed, limit) : undefined;
}

/** Undefined if the rule holds. */
export function check(id: WithFixedLimit, observed: number, advice?: string): Breach | undefined {
  return checkAgainst(id, observed, limitOf(id), advice);
}

/** Undefined if the interval pins its value down. */
export function checkInterval([lower, upper]: Interval = [null, null], advice?: string): Breach | undefined {
  return lower === null || upper === null || lower <= 0
    ? breachOf('open-interval', advice)
    : check('wide-interval', upper / lower, advice);
}

/** The quantity without its value, if a rule is broken. Its interval stands unless another is given. */
export function unless(breach: Breach | undefined, quantity: Quantity, interval = quantity.interval): Quantity {
  return breach ? { ...quantity, ...breach, interval, identifiable: false } : quantity;
}

/** The rule that a quantity without a value has broken. A result from before rules were recorded may not say. */
export function breachIn({
  rule,
  observed,
  limit,
  advice,
  interval,
}: Omit<Quantity, 'value' | 'standardError' | 'identifiable'>): Partial<Breach> {
  return rule ? { rule, observed, limit, advice } : (checkInterval(interval, advice) ?? { advice });
}
