import { RULE_GROUPS } from '../../core/study/rules/breach';
import type { Rule } from '../../core/study/rules/rule';
import { capitalised } from '../../core/text/words';
import type { Rows } from '../tables';

function limitText({ observes, above, below }: Rule): string {
  return observes ? `${capitalised(observes)}: ${above === undefined ? `below ${below}` : `above ${above}`}.` : '';
}

/** The manual's list, made from the rules themselves. */
export function ruleList(): Rows {
  const rows = Object.entries(RULE_GROUPS).flatMap(([group, rules]) => [
    [`**${group}**`, '', '', ''],
    ...Object.entries<Rule>(rules).map(([id, rule]) => [`\`${id}\``, rule.meaning, limitText(rule), rule.advice]),
  ]);
  return [['Rule', 'What is wrong', 'Broken when', 'What to do'], ...rows];
}
