import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectWithin } from '../support/analyses';
import { hasShared, pdfPages, rateshape, rateshapeJson, scratch, scratchFile, shared } from '../support/files';
import { activityTest } from '../support/plant-tests';

test('compare gives B over A, and its answer on page one', async () => {
  const files = [10, 6].map((rate, i) => scratchFile(`${['before', 'after'][i]}.csv`, activityTest(rate, 15)));
  const pdf = join(scratch(), 'both.pdf');
  const { analysis, differs, keyResults } = rateshapeJson('compare', ...files, '--quick', '--pdf', pdf);
  expect([analysis, differs]).toEqual(['comparison', true]);
  expectWithin(keyResults.ratio.value, 0.6, 0.03);
  expect((await pdfPages(readFileSync(pdf)))[0]).toMatch(
    /Do they differ\? They differ: .* of after is 0\.6\d times that of before/,
  );
});

test('compare gives no ratio when one of its files cannot be read', () => {
  const { status, stdout, stderr } = rateshape(
    'compare',
    scratchFile('a.csv', activityTest(10, 15)),
    'missing.csv',
    '--quick',
  );
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('missing.csv');
});

test.skipIf(!hasShared)('the weekly folder raises its alarm unaided, with no week missing', async () => {
  const pdf = join(scratch(), 'weeks.pdf');
  const { stdout } = rateshape('trend', shared('field', 'weekly'), '--quick', '--pdf', pdf);
  const alarm = /latest specific activity at 20 °C, on 2026-06-29, is 2\.33 .* a real change/;
  expect(stdout).toMatch(alarm);
  expect(stdout.match(/week-\d\d +[\d.]+ +\d/g)).toHaveLength(13);
  expect((await pdfPages(readFileSync(pdf)))[0]).toMatch(alarm);
});
