import { example, pdfPages, scratchFile } from '../support/files';
import { labSheet, NH4, SEVEN } from '../support/sheet-text';
import { expect, test } from './app';

test('a nitrification test gives its activities and the plant’s washout age', async ({ page, app }) => {
  await app.choose('Choose a file…', example('nitrification'));
  await expect(app.field('Analysis')).toHaveValue('nitrification');
  await expect(page.getByRole('tab', { selected: true })).toHaveText('All species');
  await page.locator('canvas').focus();
  // The third sample of the second series.
  for (const key of ['ArrowRight', 'ArrowDown', 'ArrowRight', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByTitle('Left out')).toHaveText('2.088');
  await app.press('Undo');
  await app.press('Confirm columns');
  await app.type('Test temperature (°C)', '18');
  await app.type('Aerobic sludge age (d)', '10');
  await app.type('Aerobic HRT (h)', '10');
  await app.type('N nitrified (mg N/L)', '30');
  await app.type('Design temperature (°C)', '12');
  await app.run();
  await expect(app.finding).toHaveText(/^NOx is formed at 3\.[123]\d? mg N\/\(g VSS·h\).*nitrite oxidation limits/);
  await app.expectTidy();
  await app.tab('Plant design');
  await expect(app.finding).toHaveText(/^At 12 °C and 2 mg\/L of oxygen the ammonium oxidisers wash out below/);
  await expect(page.getByRole('row', { name: /Decay of ammonium oxidisers/ })).toContainText('assumed');
  await app.press('Go to export');
  expect((await pdfPages(await app.download('Export PDF'))).join()).toMatch(
    /Nitrification test.*safety factor.*Use Monod for ammonium.*balance closes/,
  );
});

test('a nitrate uptake test gives its COD, and a break can be dragged', async ({ page, app }) => {
  await app.choose('Choose a file…', example('denitrification'));
  await expect(app.field('Analysis')).toHaveValue('denitrification');
  await app.press('Confirm columns');
  await app.run();
  await expect(app.finding).toHaveText(/from 0 to 25 min.*readily biodegradable COD is (4[6-9]|5[01])/);
  await app.expectTidy();

  const canvas = page.getByRole('tabpanel').locator('canvas').first();
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  // The break is the most heavily inked column of pixels in the early part of the plot.
  const share = await canvas.evaluate((own) => {
    const { data } = own.getContext('2d').getImageData(0, 0, own.width, own.height);
    const inked = (column) =>
      Array.from({ length: own.height }).filter(
        (_, row) => data[4 * (row * own.width + column) + 3] > 60 && data[4 * (row * own.width + column)] < 170,
      ).length;
    const columns = Array.from({ length: Math.round(0.2 * own.width) }, (_, i) => Math.round(0.18 * own.width) + i);
    return columns.toSorted((a, b) => inked(b) - inked(a))[0] / own.width;
  });
  const at = x + share * width;
  await page.mouse.move(at, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(at + 0.08 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByRole('row', { name: /^End of phase 1/ })).toContainText(/[34]\d.*\(fixed\)/, {
    timeout: 30_000,
  });
  await app.press('Go to export');
  expect((await pdfPages(await app.download('Export PDF'))).join()).toMatch(
    /Nitrate uptake test.*Readily biodegradable COD.*set by hand/,
  );
});

test('a value that is not determined says why on asking', async ({ page, app }) => {
  const rows = [0, 15, 30, 45, 60, 75, 90].map((time, i) => `${time},${30 - 0.15 * time + 0.1 * Math.sin(5 * i)}`);
  await app.choose('Choose a file…', scratchFile('early.csv', ['Time (min),NH4-N (mg/L)', ...rows].join('\n')));
  await app.press('Confirm columns');

  await app.run();
  await page.getByRole('button', { name: /why half-saturation/i }).click();
  await expect(page.locator(':popover-open')).toContainText(/must be at most 0\.35.*narrow-range/);
  await app.expectTidy();
});

test('a slip is named and marked, a failed check is said, and the slip can be restored on the plot', async ({
  page,
  app,
}) => {
  const columns = { [NH4]: (t, i) => (26 - 0.13 * t) * (i === 1 ? 0.1 : 1), 'DO (mg/L)': SEVEN.map(() => 0.7) };
  await app.choose('Choose a file…', scratchFile('slip.csv', labSheet(SEVEN, columns)));
  await app.run('Analyse');
  await expect(app.finding).toHaveText(/^Ammonium is removed at 7\.[6-9]\d* .*at 0\.7 mg\/L of oxygen/);
  const summary = page.getByRole('tabpanel');
  await expect(summary).toContainText(/Set aside: row 3 .*cell B3/);
  await app.expectTidy();

  const canvas = summary.locator('canvas').first();
  await canvas.scrollIntoViewIfNeeded();
  // The cross is the lowest red thing on the plot.
  const position = await canvas.evaluate((own) => {
    const { data } = own.getContext('2d').getImageData(0, 0, own.width, own.height);
    const red = data.findLastIndex((_, i) => i % 4 === 0 && data[i] > 190 && data[i + 1] < 70 && data[i + 3] > 200) / 4;
    const scale = own.clientWidth / own.width;
    return { x: (red % own.width) * scale - 3, y: Math.floor(red / own.width) * scale - 3 };
  });
  await canvas.click({ position });
  await expect(summary).toContainText('Kept by hand: row 3', { timeout: 30_000 });
});
