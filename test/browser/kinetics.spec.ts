import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, hasShared, pdfPages, rateshapeJson, scratchFile, shared } from '../support/files';
import { expect, test } from './app';

const ranking = (page) => page.getByRole('table').filter({ hasText: '(recommended)' });

test('import, choose, compare and export; then save and reopen', async ({ page, app }) => {
  const expected = rateshapeJson(
    'fit',
    example('inhibited'),
    '--models',
    'monod,tessier,haldane,steele,spline:increasing-concave,spline:concave',
  );
  const haldane = expected.fits.find(({ model }) => model === 'haldane');
  const ks = `${haldane.parameters.Ks.value.toFixed(2)} ± ${haldane.parameters.Ks.standardError.toFixed(2)} mg/L`;

  await app.choose('Choose a file…', example('inhibited'));
  await expect(app.column('A')).toHaveText(/Time\s+h/);
  await expect(app.column('B')).toHaveText(/Substrate\s+mg\/L/);
  await expect(page.getByRole('grid')).toHaveAttribute('aria-rowcount', '53');
  await app.press('Confirm columns');
  await page.getByRole('checkbox', { name: 'Steele' }).check();
  await app.run();

  await expect(app.finding).toHaveText(/follow Haldane kinetics/);
  await app.tab('Rate laws');
  await expect(page.getByText(/Substrate inhibition is present \(p = 0.005\)/)).toBeVisible();
  await app.tab('Ranking');
  await expect(ranking(page).getByRole('row')).toHaveCount(7);
  await expect(ranking(page).getByRole('row', { name: /Haldane/ })).toContainText(
    new RegExp(`Ks: ${ks}[^]*${haldane.wrmsr.toFixed(4)}${haldane.aicc.toFixed(1)}`),
  );
  await app.tab('Residuals');
  await expect(page.locator('canvas')).toHaveCount(3);
  const residuals = (await app.download(/^SVG of Substrate/)).toString();
  expect(residuals).toMatch(/Haldane[^]*± 1 sigma/);
  // The data reject Monod, which waits in the legend.
  expect(residuals).not.toContain('Monod');
  const monod = page.getByRole('button', { name: 'Monod', exact: true }).first();
  await expect(monod).toHaveAttribute('aria-pressed', 'false');
  await monod.click();
  await expect(monod).toHaveAttribute('aria-pressed', 'true');

  await app.press('Go to export');
  await app.field('Plant').fill('<i>Kläranlage</i> Süd');
  await page.getByRole('checkbox', { name: /appendix/ }).check();
  const pages = await pdfPages(await app.download('Export PDF'));
  expect(pages[0]).toMatch(/<i>Kläranlage<\/i> Süd.*follow Haldane kinetics/);
  expect(pages.join()).toContain(`Ks: ${ks}`);

  await app.press('Save project');
  await app.field('Project name').fill('South works');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Saved South works.')).toBeVisible();
  await app.press('New');
  await app.press(/^South works/);
  await expect(app.finding).toHaveText(/follow Haldane kinetics/);
  await app.press('New');
  await app.choose('Open…', join(app.home, 'projects', 'South works.rateshape'));
  await app.press(/Export$/);
  await expect(app.field('Plant')).toHaveValue('<i>Kläranlage</i> Süd');
});

for (const [file, ...values] of [
  [1, /muMax = 0.689.*Ks = 0.623\d* ± 0.498.*Y = 0.0751/, '0.5114'],
  [2, /muMax = 0.568.*Ks = 0.193\d* ± 0.28.*Y = 0.0807[5-9]/, '1.0390'],
]) {
  test(`the measured E. coli file ${file} gives its reference values, once its time unit is given`, async ({
    page,
    app,
  }) => {
    test.skip(!hasShared, '../shared is absent');
    await app.choose('Choose a file…', shared('measured', `ecoli-glucose-${file}.txt`));
    await app.press('Confirm columns');
    await app.press('Run analysis');
    await expect(page.getByRole('alert')).toContainText('Choose the time unit');
    await app.press('Hours');
    await app.press('Confirm columns');
    await page.getByText('Expert options').click();
    await app.type('Fixed parameters', 'b=0');
    await app.type('Sigma of the substrate', '0.3');
    await app.type('Sigma of the biomass', '0,02');
    await app.press('Run analysis');
    await app.run('Go on without one');
    await app.tab('Ranking');
    await expect(ranking(page).getByRole('row', { name: /Monod/ })).toContainText(
      new RegExp(`Ks: not determined[^]*${values[1]}`),
    );
    await app.tab('Methods');
    await expect(page.getByRole('row', { name: /^Monod/ })).toContainText(values[0]);
  });
}

test('a window is dragged, a point is excluded, results go stale, and undo brings all back', async ({ page, app }) => {
  await app.press(/^Substrate removal/);
  await app.press('Confirm columns');
  await app.run();
  await page.keyboard.press('Alt+1');
  await expect(app.field('Window from')).toBeVisible();
  const { x, y, width, height } = await page.locator('canvas').boundingBox();
  await page.mouse.move(x + 0.2 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.9 * width, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await expect(app.field('Window from')).toHaveValue(/^[1-3]\d$/);
  await expect(app.field('Window to')).toHaveValue(/^1[67]\d$/);

  // The first point lies in the top left corner of the plot.
  let picked = false;
  for (let across = 40; across < 90 && !picked; across += 8) {
    const edit = page.waitForRequest(/updateTest/, { timeout: 1500 }).catch(() => undefined);
    await page.mouse.click(x + across, y + 18);
    picked = Boolean(await edit);
  }
  await expect(page.getByText('1 excluded')).toBeVisible();
  await expect(app.cell('B3')).toHaveAttribute('title', 'Left out');
  await page.getByRole('rowheader', { name: '8', exact: true }).click();
  await app.press('Leave out');
  await app.press(/Compare$/);
  await expect(page.getByText(/These results are out of date/)).toBeVisible();
  await app.run('Run again');
  await app.tab(/Warnings/);
  await expect(page.getByRole('cell', { name: /row 8: Substrate = / })).toBeVisible();
  for (let step = 0; step < 4; step++) await app.press('Undo');
  await expect(page.getByRole('tab', { name: /Warnings/ })).toBeHidden();
  await expect(app.finding).toHaveText(/follow Monod kinetics/);
  await expect(page.getByText(/These results are out of date/)).toBeHidden();
});

test('bad files and bad settings get messages, and unsaved work a warning', async ({ page, app }) => {
  await app.choose('Choose a file…', scratchFile('empty.csv', ''));
  await expect(page.getByRole('alert')).toContainText('empty.csv is empty.');
  await app.choose(
    'Choose a file…',
    scratchFile('bare.csv', '0,9,1\n1,6,4\n2,3.5,6.5\n3,1.5,8.5\n4,0.4,9.6\n5,0.1,9.9'),
  );
  await expect(page.getByRole('alert')).toContainText('no header was recognised');
  await app.expectTidy();
  await app.column('A').click();
  await app.press('Time');
  await expect(app.field('Analysis')).toHaveValue('rates');
  await app.column('B').click();
  await app.press('Substrate');
  await app.press('Minutes');
  await app.press('Confirm columns');
  await app.type('Target', '-1');
  await expect(page.getByText('Target must be above 0.')).toBeVisible();
  await app.press('Run analysis');
  await expect(page.getByRole('alert')).toContainText('Correct the marked field');
  await app.type('Target', '1');
  await app.press('Run analysis');
  await app.run('Go on without one');
  await app.press('New');
  await expect(page.getByRole('dialog')).toContainText('not saved');
  await app.expectTidy();
  await page.keyboard.press('Escape');
  await expect(app.finding).toBeVisible();
});

test('files can be dropped and cells pasted; several tests are split and compared over time', async ({ page, app }) => {
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  await page.evaluate(
    (text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], 'dropped.csv'));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    readFileSync(example('plant-test'), 'utf8'),
  );
  await expect(page.getByRole('heading', { name: 'dropped' })).toBeVisible();

  const rows = ['Spring', 'Autumn'].flatMap((name, k) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((t) =>
      [name, t, (20 * Math.exp(-0.3 * (k + 1) * t) + 0.1 * Math.sin(7 * t)).toFixed(2).replace('.', ',')].join('\t'),
    ),
  );
  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      window.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    },
    ['Versuch\tZeit (h)\tCSB (mg/L)', ...rows].join('\n'),
  );
  await app.press('Analyse each as its own test');
  for (const [name, date] of [
    ['Autumn', '2026-10-01'],
    ['Spring', '2026-04-01'],
  ]) {
    await app.press(new RegExp(`^${name}`));
    await app.press('Confirm columns');
    await app.run();
    await app.press('Go to export');
    await app.type('Date of the test', date);
  }
  await app.press('Is the sludge healthy?');
  await expect(page.getByRole('table').first().getByRole('row')).toHaveText([
    /Date/,
    /2026-04-01Spring/,
    /2026-10-01Autumn/,
    /dropped.*not analysed/,
  ]);
  await app.expectTidy();
});

test('a long fit shows progress and can be cancelled', async ({ page, app }) => {
  await app.press(/^Growth on one substrate/);
  await app.press('Confirm columns');
  await page.getByRole('checkbox', { name: 'Inhibition spline' }).check();
  await page.getByText('Expert options').click();
  await app.type('Knots', '129');
  await app.press('Run analysis');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.press('Cancel');
  await expect(page.getByText('This test has not been analysed yet.')).toBeVisible();
});
