import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ruleList } from '../../../../bench/studies/rules';
import { keyResultsFrom } from '../../../../core/project/linked-tests';
import { whyWithheld } from '../../../../core/report/why-withheld';
import { check, RULE_GROUPS, RULES } from '../../../../core/study/rules/breach';
import { evenGrid } from '../../../../core/numerics/vectors';
import { analysedFiles } from '../../../support/jobs';
import { tableOf } from '../../../support/nitrogen';

test('the manual lists every rule as the program has it', () => {
  const page = readFileSync('docs/rules.md', 'utf8');
  for (const row of ruleList()) expect(page).toContain(`| ${row.join(' | ')} |`);
  expect(page.match(/^\| `/gm)).toHaveLength(Object.keys(RULES).length);
});

test('no two rules share an id', () => {
  expect(Object.values(RULE_GROUPS).flatMap(Object.keys)).toEqual(Object.keys(RULES));
});

test('a rule holds at its limit, and a value just past it is not rounded onto it', () => {
  expect(check('long-lag', 0.2)).toBeUndefined();
  const { advice, ...rule } = check('long-lag', 0.2004);
  expect(whyWithheld({ value: null, withheld: advice, ...rule })).toContain('is 0.2004, and must be at most 0.2.');
});

test('a test that stops early says how far it got, and how far it had to', async () => {
  const file = tableOf(evenGrid(0, 100, 11), { 'NH4-N (mg/L)': (t) => 30 - 0.15 * t });
  const { Ks, rMax } = keyResultsFrom(await analysedFiles('fit', [file], { models: ['monod'] }));
  expect(Ks).toMatchObject({ value: null, rule: 'narrow-range', limit: 0.35 });
  expect(Ks.observed).toBeCloseTo(15 / 30, 1);
  expect(whyWithheld(Ks)).toMatch(/never fell far enough.*is 0\.5\d?, and must be at most 0\.35.*Repeat the test/);
  expect(whyWithheld(rMax)).toBeUndefined();
});
