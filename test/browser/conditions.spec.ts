import { example, pdfPages, scratchFile } from '../support/files';
import { expect, test } from './app';

test('a toxicity table goes from file to PDF', async ({ page, app }) => {
  await app.choose('Choose a file…', example('toxicity'));
  await expect(app.field('Analysis')).toHaveValue('toxicity');
  await app.press('Confirm columns');
  await app.type('Sludge, MLVSS (g/L)', '3');
  await app.run();
  await expect(app.finding).toHaveText(/^EC50, the dose that halves the OUR, is [78]\.\d+ mg\/L/);
  await expect(page.getByRole('row', { name: /^Specific rate of the controls/ })).toContainText('mg O2/(g VSS·h)');
  await app.expectTidy();
  await app.press('Go to export');
  expect((await pdfPages(await app.download('Export PDF'))).join()).toMatch(
    /Toxicity test.*EC50.*Inhibition at each dose/,
  );
});

test('theta is made from tests of the project, and lent to one of them', async ({ page, app }) => {
  const sidebar = page.getByRole('navigation', { name: 'Project' });
  for (const celsius of [10, 20]) {
    const rows = [0, 15, 30, 45, 60, 75].map(
      (time, i) => `${time},${25 - 0.15 * 1.1 ** (celsius - 20) * time + 0.05 * (-1) ** i}`,
    );
    await app.choose(
      'Choose a file…',
      scratchFile(`At ${celsius}.csv`, ['Time (min),NH4-N (mg/L)', ...rows].join('\n')),
    );
    await app.press('Confirm columns');
    await app.type('Test temperature (°C)', String(celsius));
    await app.run();
    await sidebar.getByRole('button', { name: /Add a test/ }).click();
  }
  await app.press('Theta from your tests');
  for (const name of ['At 10', 'At 20']) await page.getByRole('checkbox', { name }).check();
  await expect(page.getByRole('group', { name: 'At 10' }).getByLabel('Temperature (°C)')).toHaveValue('10');
  await app.expectTidy();
  await app.run();
  await expect(app.finding).toHaveText(/^Theta is 1\.(09|10)/);

  await sidebar.getByRole('button', { name: /^At 10/ }).click();
  await app.press(/Choose$/);
  await app.field('Theta, as measured').selectOption({ index: 1 });
  await app.run();
  await expect(page.getByText(/as measured in Temperature series/)).toBeVisible();
});
