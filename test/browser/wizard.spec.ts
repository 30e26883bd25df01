import { readFileSync } from 'node:fs';
import { hasShared, pdfPages, scratchFile, shared } from '../support/files';
import { labSheet, NH4 } from '../support/sheet-text';
import { fitAndExport } from '../support/smoke';
import { expect, test } from './app';

test('the steps that an installer must pass', async ({ page, app }) => {
  await app.expectTidy();
  await fitAndExport(page, async (exportIt) => {
    const [download] = await Promise.all([page.waitForEvent('download'), exportIt()]);
    return readFileSync(await download.path());
  });
});

test('three doses lead to Haldane, its reason and a PDF in five clicks', async ({ page, app }) => {
  test.skip(!hasShared, '../shared is absent');
  await app.choose('Choose a file…', shared('field', 'three-doses.xlsx'));
  await app.press(/^Read all 3 sheets/);
  await expect(page.getByRole('button', { name: 'Analyse each sheet as its own test' })).toBeVisible();
  await page.keyboard.press('Alt+2');
  await expect(
    page
      .getByRole('group', { name: /tails off/ })
      .getByRole('checkbox')
      .first(),
  ).toBeChecked();
  await app.run();
  await expect(page.getByRole('tabpanel')).toContainText('Use Haldane, because it fits, and the data reject');
  await app.press('Go to export');
  const text = (await pdfPages(await app.download('Export PDF'))).join();
  expect(text).toMatch(/Dose 40.*Dose 150.*Dose 400.*Use Haldane, because.*Monod Levels off Rejected/);
  expect(text).toMatch(/peaks near 31 mg\/L and is 64 % lower/);
});

test('the start page leads to the shapes; a model is drawn when selected; the pages are previewed', async ({
  page,
  app,
}) => {
  await app.press(/^Compare rate laws and shapes/);
  await expect(page.getByRole('region', { name: 'Choose step' })).toBeFocused();
  const peaked = page.getByRole('group', { name: 'Peaks, then falls' });
  await expect(peaked.locator('svg')).toBeVisible();
  await expect(peaked.getByRole('checkbox', { name: 'Haldane' })).toBeChecked();
  await app.press('Rename');
  await page.keyboard.type('North 水\n');
  await expect(page.getByRole('heading', { name: 'North 水' })).toBeVisible();
  await app.run();

  await app.tab('Rate laws');
  await expect(page.getByRole('checkbox', { name: 'Statistics' })).not.toBeChecked();
  await expect(page.getByRole('row', { name: /^Monod/ })).toContainText('Rejected');
  const drawn = () =>
    page
      .locator('canvas')
      .first()
      .evaluate((own) => own.toDataURL());
  const before = await drawn();
  await page
    .getByRole('row', { name: /^Monod/ })
    .getByRole('button')
    .click();
  await expect.poll(drawn).not.toBe(before);

  await app.press('Go to export');
  await app.type('Plant', 'North works');
  await expect(page.getByRole('alert')).toContainText('The report’s font has no 水');
  await expect(page.getByRole('img', { name: /^Page 1 of/ }).locator('[data-drawn]')).toBeVisible();
  await app.press('Add a test');
  await app.press(/^Substrate removal/);
  await expect(page.getByRole('heading', { name: /^Substrate removal/ })).toBeVisible();
  await app.press(/Export$/);
  await expect(app.field('Plant')).toHaveValue('');
  await app.press('Use “North works” as the plant');
  await expect(app.field('Plant')).toHaveValue('North works');
});

test('the summary’s plot takes orders from keys and the mouse, each undone in one step and listed', async ({
  page,
  app,
}) => {
  const times = Array.from({ length: 11 }, (_, i) => 10 * i);
  await app.choose('Choose a file…', scratchFile('line.csv', labSheet(times, { [NH4]: (t) => 26 - 0.13 * t })));
  await app.run('Analyse');
  const canvas = page.getByRole('tabpanel').locator('canvas').first();
  const settled = () => expect(page.getByRole('progressbar')).toBeHidden();
  const atSample = async (count, key) => {
    await settled();
    await canvas.focus();
    for (let i = 0; i < 6; i++) await page.keyboard.press('ArrowLeft');
    for (let i = 0; i < count; i++) await page.keyboard.press('ArrowRight');
    await page.keyboard.press(key);
  };
  await expect(app.finding).toContainText('from 0 to 100 min');

  await atSample(2, '[');
  await expect(app.finding).toContainText('from 20 to 100 min');
  await settled();
  await app.press('Undo');
  await expect(app.finding).toContainText('from 0 to 100 min');

  await atSample(5, 'Shift+B');
  await app.press('Remove the break at 50');
  await expect(page.getByRole('button', { name: /^Remove the break/ })).toBeHidden();
  await settled();

  // The stretch's end is the last column of pixels that is inked for much of its height.
  await canvas.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await canvas.boundingBox();
  const share = await canvas.evaluate((own) => {
    const { data } = own.getContext('2d').getImageData(0, 0, own.width, own.height);
    const isInk = (at) => data[4 * at + 3] > 60 && data[4 * at] < 170;
    const inked = (_, column) =>
      Array.from({ length: own.height }).filter((_, row) => isInk(row * own.width + column)).length > own.height / 4;
    return Array.from({ length: own.width }).findLastIndex(inked) / own.width;
  });
  await page.mouse.move(x + share * width, y + height / 3);
  await page.mouse.down();
  await page.mouse.move(x + (share - 0.2) * width, y + height / 3, { steps: 3 });
  await page.mouse.up();
  await expect(app.finding).toContainText(/from 0 to [78]0 min/);

  await atSample(3, 'Enter');
  await expect(page.getByRole('button', { name: 'Excluded by hand' })).toBeVisible();
  await settled();
  await app.press('Go to export');
  expect((await pdfPages(await app.download('Export PDF'))).join()).toMatch(/set by hand.*row 5: /);
});

test('typed readings move as in a spreadsheet, and a missing unit and an impossible sludge are asked about', async ({
  page,
  app,
}) => {
  await app.press('Type in: Substrate removal');
  await app.field('Name of column 2').fill('COD');
  await app.field('Time (min), row 1').focus();
  for (const [i, reading] of [201, 169, 141, 110, 81, 52].entries()) {
    await page.keyboard.type(String(20 * i));
    await page.keyboard.press('Tab');
    await page.keyboard.type(`${reading}\n`);
  }
  await expect(app.field('Time (min), row 7')).toBeFocused();
  await app.press('Use these readings');
  await app.type('Sludge, MLVSS (g/L)', '2450');
  await app.press('Analyse');
  await app.press('Use this unit');
  await expect(page.getByRole('dialog')).toContainText('No sludge is as thick as 2,450 g/L');
  await app.run('Use 2.45 g/L');
  await expect(app.finding).toContainText(/removed at 36\.\d mg COD\/\(g VSS·h\)/);
});

test('the Choose step shows the facts that the file states', async ({ app }) => {
  const sheet = labSheet([0, 20, 40, 60, 80], { [NH4]: (t) => 26 - 0.13 * t });
  await app.choose('Choose a file…', scratchFile('facts.csv', `Temperature (°C),13\nMLVSS (g/L),2.4\n\n${sheet}`));
  await app.press('Confirm columns');
  await expect(app.field('Test temperature (°C)')).toHaveAttribute('placeholder', '13, as on Import');
  await expect(app.field('Sludge, MLVSS (g/L)')).toHaveAttribute('placeholder', '2.4, as on Import');
});
