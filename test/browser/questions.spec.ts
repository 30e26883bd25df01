import { utils, write } from '@e965/xlsx';
import { pdfPages, scratchFile } from '../support/files';
import { activityTest, growthTest, starvationTest, temperatureSheets } from '../support/plant-tests';
import { expect, test } from './app';

function workbookOf(sheets) {
  const book = utils.book_new();
  for (const [name, text] of Object.entries(sheets)) {
    const rows = text
      .split('\n')
      .map((line) => line.split(',').map((cell) => (cell === '' || isNaN(cell) ? cell : Number(cell))));
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  }
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

const answerOn = (page) => page.getByRole('region', { name: 'Answer' });

test('a growth test, a temperature workbook and a starvation test lead to the design age in a PDF in six clicks', async ({
  page,
  app,
}) => {
  await app.choose('Choose a file…', [
    scratchFile('growth.csv', growthTest(0.73, 20)),
    scratchFile('temperatures.xlsx', workbookOf(temperatureSheets(1.09))),
    scratchFile('starvation.csv', starvationTest(0.17, 20)),
  ]);
  await app.press('Analyse all');
  await app.press('What sludge age do we need?');
  await app.type('Design temperature (°C)', '12');
  await app.type('Target ammonium (mg N/L)', '2');
  for (const name of ['growth', 'temperatures', 'starvation'])
    await expect(answerOn(page)).toContainText(`measured in ${name}`);
  await app.expectTidy();
  const [first] = await pdfPages(await app.download('Project report (PDF)'));
  const required = 1 / ((0.9 / 1.09 ** 8) * (2 / 3) * 0.8 - 0.17 / 1.029 ** 8);
  expect(Number(/the design age is ([\d.]+) d/.exec(first)[1]) / (1.5 * required)).toBeCloseTo(1, 1);

  await app.unfold('Change the kinetics');
  await app.type('Theta of growth', '1.072');
  await expect(page.getByRole('row', { name: /^Theta of growth/ })).toContainText('stated');
  await app.press('Undo');
  await expect(page.getByRole('row', { name: /^Theta of growth/ })).toContainText('measured');
});

test('two tests are picked and compared, and the error of weighing can be changed', async ({ page, app }) => {
  await app.choose(
    'Choose a file…',
    [10, 9, 6].map((rate, i) => scratchFile(`train ${i + 1}.csv`, activityTest(rate, 15))),
  );
  await app.press('Analyse all');
  await app.press('Do they differ?');
  for (const name of ['train 1', 'train 2']) await page.getByRole('checkbox', { name }).check();
  await expect(answerOn(page)).toContainText(/No difference shows: .* of train 2.* is 0\.9\d times that of train 1/);
  await expect(answerOn(page).locator('canvas')).toBeVisible();
  await app.expectTidy();
  await app.type('Weighing error (%)', '0');
  await expect(answerOn(page)).toContainText('They differ');
});
