import { simulatedCsv } from '../../core/analyses/simulated-csv';
import { effort } from '../support/effort';
import { scratchFile } from '../support/files';
import { expect, test } from './app';

for (const theme of effort(['light'], ['light', 'dark'])) {
  test(`every screen of a batch test is tidy and accessible in the ${theme} theme`, async ({ page, app }) => {
    // A laptop's screen at 125 % zoom.
    if (theme === 'light') await page.setViewportSize({ width: 1093, height: 614 });
    else await app.press('Dark theme');
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme);
    await app.expectTidy();
    await app.press(/^Growth on one substrate/);
    await expect(page.locator('canvas')).toBeVisible();
    await app.expectTidy();
    await app.press('Confirm columns');
    await app.type('Test temperature (°C)', '14');
    for (const summary of ['Other explanations of the curve', 'Validation', 'Expert options'])
      await app.unfold(summary);
    await app.press('Use the simulated second test');
    await app.press('Explain: Theta');
    await expect(page.getByText(/doubles them every 10 °C/)).toBeVisible();
    await app.expectTidy();
    await page.keyboard.press('Escape');
    await app.run();
    await expect(page.getByRole('tab')).toContainText(['Summary', 'Rate laws', 'Plant design', 'For a simulator']);
    // The statistics have no colours of their own.
    if (theme === 'light') {
      await page.getByRole('checkbox', { name: 'Statistics' }).check();
      await expect(page.getByRole('tab', { name: 'Residuals' })).toBeVisible();
    }
    const tabs = await page.getByRole('tab').all();
    for (const tab of theme === 'light' ? tabs : effort(tabs.slice(0, 2), tabs)) {
      await tab.click();
      await app.expectTidy();
    }
    await app.press('Go to export');
    await app.expectTidy();
    await app.press('Help');
    await app.expectTidy();
  });
}

test('the whole path can be walked with the keyboard', async ({ page, app }) => {
  const tabTo = async (locator, key = 'Tab') => {
    await locator.waitFor();
    for (let stop = 0; stop < 80 && !(await locator.evaluate((own) => own === document.activeElement)); stop++)
      await page.keyboard.press(key);
    await expect(locator).toBeFocused();
  };
  const activate = async (name) => {
    await tabTo(page.getByRole('button', { name }));
    await page.keyboard.press('Enter');
  };
  // The rate laws are the start page's last group.
  await tabTo(page.getByRole('button', { name: /^Substrate removal/ }), 'Shift+Tab');
  await activate(/^Substrate removal/);
  await tabTo(page.locator('canvas'));
  for (const key of ['ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByText(/^[\d.]+ at 15$/)).toBeAttached();
  await expect(app.cell('B4')).toHaveAttribute('title', 'Left out');
  await tabTo(page.getByRole('grid'), 'Shift+Tab');
  for (const key of ['Home', 'ArrowDown', 'ArrowDown', 'ArrowRight']) await page.keyboard.press(key);
  await page.keyboard.type('25,1\n');
  await expect(page.getByText(/Cell B3 .* corrected by hand to 25\.1\./)).toBeVisible();
  await page.keyboard.press('Alt+2');
  await activate('Run analysis');
  await expect(page.getByText('Analysed', { exact: true })).toBeVisible();
  await tabTo(page.getByRole('tab', { name: 'Summary' }));
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Rate laws' })).toContainText('Use Monod, because');
  await page.keyboard.press('ArrowLeft');
  await tabTo(page.locator('canvas').first());
  await page.keyboard.press('+');
  await expect(page.getByRole('button', { name: 'Reset zoom' })).toBeVisible();
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+e')]);
  expect(download.suggestedFilename()).toBe('Substrate removal (simulated).pdf');
});

test('a long log is shown to its last row, and fitted in full', async ({ page, app }) => {
  const samples = effort(5000, 100_000);
  const log = simulatedCsv({
    kind: 'growth',
    law: 'monod',
    parameters: {},
    sigma: {},
    autocorrelation: 0.5,
    samples,
    seed: 1,
  });
  await app.choose('Choose a file…', scratchFile('log.csv', log));
  await app.cell('A3').click();
  await page.keyboard.press('Control+End');
  await expect(app.cell(`A${samples + 2}`)).toBeInViewport();
  expect(await page.getByRole('grid').getByRole('row').count()).toBeLessThan(200);
  await app.press('Confirm columns');
  await app.run();
  await expect(app.finding).toHaveText(/follow Monod kinetics/);
  await app.tab('Fits');
  await expect(app.finding).toContainText(`${(3 * samples).toLocaleString('en-US')} readings`);
});
