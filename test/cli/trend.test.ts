import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { expectWithin } from '../support/analyses';
import { pdfPages, rateshape, scratch } from '../support/files';
import { WEEKLY_RATES, weeklyTests } from '../support/weekly-tests';

test('a folder becomes a trend at 20 °C, a report and a workbook; a bad file is named and spoils nothing', async () => {
  const { folder } = weeklyTests();
  writeFileSync(join(folder, 'broken.csv'), '');
  const [pdf, workbook] = ['trend.pdf', 'trend.xlsx'].map((name) => join(scratch(), name));
  const flags = ['--models', 'monod', '--pdf', pdf, '--workbook', workbook];
  const { stdout, stderr, status } = rateshape('trend', folder, ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining('broken.csv is empty')]);
  // The activity is the slope from 20 to 2.5 mg/L, which a Ks of 0.8 holds at 92 % of the maximum of 2.4.
  expect(stdout.replace(/\s+/g, ' ')).toMatch(/at 20 °C, on 2026-04-06, is 2\.2\d* .* below .*a real change/);
  expect((await pdfPages(readFileSync(pdf)))[0]).toMatch(
    /a real change.*Control limits.*2026-03-02.*a theta of 1\.072\./,
  );

  const { Sheets } = read(readFileSync(workbook));
  const trend = utils.sheet_to_json(Sheets.Trend, { header: 1 }).slice(1);
  expect(trend).toHaveLength(WEEKLY_RATES.length);
  trend.forEach((row, week) => expectWithin(row[2], 0.92 * WEEKLY_RATES[week], 0.03));

  const asm1 = utils.sheet_to_json(Sheets['Simulator parameters']).filter(({ Model }) => Model === 'ASM1');
  const entry = (name) => asm1.find(({ Parameter }) => Parameter === name);
  expect(entry('K_NH')).toMatchObject({ 'Source test': 'AUR 2026-04-06', 'Published default': 1, Unit: 'mg N/L' });
  expectWithin(entry('K_NH').Measured, 0.8, 0.2);
  // A removal rate is no growth rate, and ammonium says nothing about heterotrophs.
  expect(['mu_A', 'K_S'].map((name) => entry(name).Measured)).toEqual(['keep the default', 'keep the default']);
});
