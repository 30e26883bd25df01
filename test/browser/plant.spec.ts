import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { effort } from '../support/effort';
import { example, hasShared, pdfPages, shared } from '../support/files';
import { weeklyTests } from '../support/weekly-tests';
import { expect, test } from './app';

test('readings are typed, corrected in place and analysed in one click; the report tells of the correction', async ({
  app,
}) => {
  await app.press('Type in: Substrate removal');
  await app.field('Name of column 2').fill('NH4-N (mg/L)');
  for (const [i, reading] of ['20,1', '16,9', '141', '11,0', '8,1', '5,2', '2,6'].entries()) {
    await app.field(`Time (min), row ${i + 1}`).fill(String(20 * i));
    await app.field(`Substrate (mg/L), row ${i + 1}`).fill(reading);
  }
  await app.expectTidy();
  await app.press('Use these readings');
  await app.cell('B4').click();
  await app.type('Cell B4', '14,1');
  await app.type('Test temperature (°C)', '14');
  await app.type('Sludge, MLVSS (g/L)', '3');
  await app.expectTidy();
  await app.run('Analyse');
  await expect(app.finding).toHaveText(/^Ammonium is removed at 2\.9\d* mg N\/\(g VSS·h\)/);
  await app.press('Go to export');
  const pages = await pdfPages(await app.download('Export PDF'));
  expect(pages.length).toBeLessThanOrEqual(4);
  expect(pages.join()).toContain('Cell B4 is "141" in the file; it was corrected by hand to 14.1.');
});

test('the weekly job: a dropped folder, analysed alike, gives a trend and a project report', async ({ page, app }) => {
  const { folder } = weeklyTests();
  writeFileSync(join(folder, '~$AUR.xlsx'), 'the lock file of an open workbook');
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  // Only the browser itself can drop a folder.
  const browser = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 150,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  await expect(page.getByText('6 of 6 tests are still to be analysed')).toBeVisible();
  await app.press('Analyse all');
  await expect(page.getByRole('heading', { level: 2 })).toHaveText(/on 2026-04-06.*a real change/, { timeout: 90_000 });
  await expect(page.getByRole('button', { name: /^AUR 2026-04-06/ })).toContainText('Below the limits');
  await app.expectTidy();
  await app.press('What sludge age do we need?');
  await app.tab('For a simulator');
  await expect(page.getByRole('row', { name: /^K_NH/ })).toContainText('AUR 2026-04-06');
  await app.expectTidy();
  expect((await pdfPages(await app.download('Project report (PDF)')))[0]).toContain('a real change');
  await app.press(/^AUR 2026-04-06/);
  await expect(app.finding).toHaveText(/^Ammonium is removed at .* mg N\/\(g VSS·h\)/);
  await expect(page.getByRole('tabpanel')).toContainText(/This test’s specific activity at 20.°C is below/);
});

test('one click takes the sludge that the file states, but not over a temperature that was typed', async ({
  page,
  app,
}) => {
  await app.choose('Choose a file…', weeklyTests().paths[0]);
  await expect(app.field('Test temperature (°C)')).toHaveValue('12');
  await app.type('Test temperature (°C)', '20');
  await app.run('Analyse');
  // 4 at 20 °C is 2.29 at the file's own 12 °C.
  await expect(app.finding).toHaveText(/specific rate is 2\.(3|2[6-9]|3[0-2])\d* mg N\/\(g VSS·h\)/);
  await expect(page.getByRole('columnheader', { name: /At 20/ })).toHaveCount(0);
});

test('the window names the real cause behind a plant test', async ({ page, app }) => {
  test.skip(!hasShared, '../shared is absent');
  for (const [file, headline] of [
    ['slow-start.csv', /slow start/],
    ['growth-after-depletion.csv', /another food/],
  ]) {
    await app.choose('Choose a file…', shared('plant', file));
    await app.run('Analyse');
    await expect(page.getByRole('tabpanel')).toContainText(headline);
    await app.press('Add a test');
  }
});

for (const [id, headline] of [
  ['cod-removal', /^sCOD .* a level that is never removed/],
  ['high-fm', /nitrifiers grow/],
  ['closed-bottle', /oxygen uptake rate/],
  ['temperature', /^Theta is 1\.\d+/],
  ['starvation', /decay rate/],
].slice(effort(3, 0))) {
  test(`the ${id} example goes from file to answer in one click, and on to a short PDF`, async ({ app }) => {
    await app.choose('Choose a file…', example(id));
    await app.run('Analyse');
    await expect(app.finding).toHaveText(headline);
    await app.press('Go to export');
    const pages = await pdfPages(await app.download('Export PDF'));
    expect(pages[0]).toContain('Key results');
    expect(pages.length).toBeLessThanOrEqual(4);
  });
}
