import { groups } from 'd3-array';
import type { Quantity } from '../inference/quantity';
import { withoutFlags } from '../input/input-error';
import { present } from '../numerics/present';
import { RULES, type RuleId } from '../study/rules/breach';
import type { Rule } from '../study/rules/rule';
import { figures } from '../text/numbers';
import { capitalised, listSome } from '../text/words';
import { asDetail, section, table, type Section } from './document';

type Withheld = Pick<Quantity, 'rule' | 'observed' | 'limit'> & { value: number | null; withheld?: string };

function ruleNamed(id = ''): Rule | undefined {
  return Object.hasOwn(RULES, id) ? RULES[id as RuleId] : undefined;
}

function comparison({ rule, observed, limit }: Withheld): string | undefined {
  const { observes, above } = ruleNamed(rule) ?? {};
  if (!observes || observed === undefined || limit === undefined) return undefined;
  // A value that only just passes its limit must not be rounded onto it.
  const digits = [2, 3, 4].find((own) => figures(observed, own) !== figures(limit, own)) ?? 5;
  return `${capitalised(observes)}${observes.includes(',') ? ',' : ''} is ${figures(observed, digits)}, and must be at ${above === undefined ? 'least' : 'most'} ${figures(limit, digits)}.`;
}

/** The answer to "why?": what is wrong, what was observed against what limit, and what to do. Undefined for a result that has a value. */
export function whyWithheld(key: Withheld): string | undefined {
  if (key.value !== null) return undefined;
  const rule = ruleNamed(key.rule);
  const { withheld: own = '' } = key;
  if (!rule) return own || undefined;
  const advice = own.replace(rule.meaning, '').trim() || withoutFlags(rule.advice);
  return present([rule.meaning, comparison(key), advice, `(Rule: ${key.rule}.)`]).join(' ');
}

/** Results that are withheld for one reason share a row. */
export function whySection(keys: readonly (Withheld & { label: string })[]): Section | undefined {
  const missed = keys.filter((key) => whyWithheld(key) && !ruleNamed(key.rule)?.isBesideThePoint);
  const reasons = groups(missed, (key) => whyWithheld(key) ?? '');
  if (reasons.length === 0) return undefined;
  const rows = reasons.map(([reason, own]) => [listSome(own.map(({ label }) => label)), reason]);
  const lead = 'Each value that is not given has broken one of the rules that the manual lists.';
  return asDetail(section('why', 'Why not determined', lead, [table('Values withheld', ['Result', 'Why'], rows)]));
}
