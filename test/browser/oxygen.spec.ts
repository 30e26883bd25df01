import { example, pdfPages } from '../support/files';
import { expect, test } from './app';

test('a log with the air on and off goes from file to PDF, with one cycle excluded by a click', async ({
  page,
  app,
}) => {
  await app.choose('Choose a file…', example('air-on-off'));
  await expect(app.field('Analysis')).toHaveValue('oxygen');
  await expect(page.getByText('The log has 25 spells without air.')).toBeVisible();
  await app.press('Confirm columns');
  await app.type('Sludge, MLVSS (g/L)', '2');
  await app.type('Dilution of the sample', '2');
  await app.run();
  await expect(app.finding).toHaveText(/used 3[45]\.\d mg O2\/L .* 21\d(\.\d)? mg COD\/L/);
  await expect(page.getByRole('row', { name: /^Specific endogenous rate/ })).toContainText(
    /(6\.0|5\.9).*mg O2\/\(g VSS·h\)/,
  );
  await app.expectTidy();

  await page.getByLabel(/^Uptake rate of each cycle: OUR/).focus();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/Over 24 of 25 cycles/)).toBeVisible({ timeout: 30_000 });
  await app.tab('Cycles');
  await expect(page.getByRole('row', { name: /Excluded by hand/ })).toHaveCount(1);
  await app.press('Go to export');
  expect((await pdfPages(await app.download('Export PDF'))).join()).toMatch(
    /Oxygen uptake test.*readily biodegradable COD.*Uptake rate of each cycle.*excluded by hand/,
  );
});
