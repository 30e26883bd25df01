import { effort } from '../support/effort';
import { example, pdfPages } from '../support/files';
import { expect, test } from './app';

const ANSWERS = {
  phosphorus: /Phosphate is released at .* and taken up with air at/,
  anammox: /Nitrogen is removed at .* and ammonium at/,
  reaeration: /returns with a kLa of 1[12]/,
  bod: /The ultimate carbonaceous BOD is 2\d\d mg\/L/,
  gas: /The ultimate methane is [89]\d\d mL/,
  'inhibitor-midway': /before the inhibitor at 5 min .* the nitrifiers take/,
  sewage: /readily biodegradable COD is 4\d.* hydrolysable COD is/,
};

for (const [id, answer] of Object.entries(ANSWERS).slice(0, effort(3, Infinity))) {
  test(`a file of the kind "${id}" goes to its answer and a PDF`, async ({ page, app }) => {
    await app.choose('Choose a file…', example(id));
    await app.run('Analyse');
    await expect(app.finding).toHaveText(answer);
    await expect(page.getByRole('tabpanel').locator('canvas').first()).toBeVisible();
    await app.press('Go to export');
    expect((await pdfPages(await app.download('Export PDF')))[0]).toMatch(answer);
  });
}
