import { example, scratchFile } from '../support/files';
import { expect, test } from './app';

const ROWS = [0, 20, 40, 60, 80].map((time) => [time, (26 - 0.13 * time + 0.1 * Math.sin(time)).toFixed(1)]);

async function paste(field, text) {
  await field.evaluate((input, cells) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', cells);
    input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

test('undo stays in the typing grid, which takes pasted cells, outlasts a reload and can be reopened', async ({
  app,
  page,
}) => {
  await app.choose('Choose a file…', example('anammox'));
  await app.press('Add a test');
  await app.press('Type in: Substrate removal');
  await page.keyboard.type('12');
  for (let i = 0; i < 3; i++) await page.keyboard.press('Control+z');
  await expect(app.field('Time (min), row 1')).toHaveValue('');
  await expect(page.getByRole('navigation', { name: 'Project', includeHidden: true })).toContainText(
    'simulated-anammox',
  );

  await paste(app.field('Time (min), row 1'), ROWS.map((row) => row.join('\t')).join('\r\n'));
  await page.keyboard.press('Control+z');
  await expect(app.field('Substrate (mg/L), row 5')).toHaveValue('');
  await page.keyboard.press('Control+y');
  page.once('dialog', (dialog) => dialog.accept());
  await page.reload();
  await app.press('Add a test');
  await app.press('Type in: Substrate removal');
  await expect(app.field('Substrate (mg/L), row 5')).toHaveValue(ROWS[4][1]);
  await app.press('Use these readings');
  await app.press('Add to the typed readings');
  await expect(app.field('Time (min), row 6')).toBeFocused();
  await app.field('Time (min), row 6').fill('100');
  await app.field('Substrate (mg/L), row 6').fill('13.1');
  await app.press('Use these readings');
  await expect(app.cell('B7')).toHaveText('13.1');
  await expect(app.cell('B6')).toHaveText(ROWS[4][1]);
});

test('a name that is empty or refused is asked for again', async ({ app, page }) => {
  await app.choose('Choose a file…', example('anammox'));
  await expect(page.getByRole('grid')).toBeVisible();
  await app.press('Save');
  const dialog = page.getByRole('dialog');
  for (const [name, fault] of [
    ['', 'Type a name'],
    ['a/b', 'cannot start with a dot or contain'],
  ]) {
    await dialog.getByLabel('Project name').fill(name);
    await page.keyboard.press('Enter');
    await expect(dialog.getByRole('alert')).toContainText(fault);
  }
  await expect(dialog.getByLabel('Project name')).toHaveValue('a/b');
});

test('“Analyse all” asks about a sludge that is too thick, and a fault names its field as the screen does', async ({
  app,
  page,
}) => {
  const text = ['Time (min),NH4-N (mg/L),MLVSS (g/L)', ...ROWS.map((row) => `${row},2850`)].join('\n');
  await app.choose('Choose a file…', scratchFile('thick.csv', text));
  await expect(page.getByRole('grid')).toBeVisible();
  await app.press('Is the sludge healthy?');
  await app.press('Analyse all');
  await app.press('Use 2.85 g/L');
  await expect(page.getByRole('button', { name: /^thick/ })).toContainText('Analysed');
  await app.press('What sludge age do we need?');
  await app.type('Target ammonium (mg N/L)', '-1');
  await expect(page.getByText('Target ammonium must be above 0.')).toBeVisible();
});

test('nothing is cut off at 1,024 pixels', async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  const expectWhole = async () => {
    const cutOff = () =>
      [...document.querySelectorAll('main button, main input, main th, main td, header button')]
        .filter((own) => !own.closest('[role=grid]') && own.getBoundingClientRect().right > innerWidth)
        .map((own) => own.textContent);
    expect(await page.evaluate(cutOff)).toEqual([]);
    await app.expectTidy();
  };
  await app.press(/^Nitrate uptake/);
  await expect(page.getByRole('grid')).toBeVisible();
  await expectWhole();
  await app.run('Analyse');
  await expectWhole();
});

test('a true biomass leaves the measured uptake as it was', async ({ app }) => {
  await app.press(/^Acetate with ammonium/);
  await app.run('Analyse');
  await app.press('Go to export');
  await app.press('Design the next dose from this fit');
  const nominal = Number(await app.field('Growth rate 1 (1/d)').inputValue());
  await app.type('Active biomass (mg COD/L)', '4000');
  await expect
    .poll(async () => (4 * Number(await app.field('Growth rate 1 (1/d)').inputValue())) / nominal)
    .toBeCloseTo(1, 2);
});
