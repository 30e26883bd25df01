import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { pdfPages, scratch } from '../support/files';

test('the Electron window fits an example and writes its PDF', async () => {
  const home = scratch();
  const executablePath = process.env.RATESHAPE_EXECUTABLE && resolve(process.env.RATESHAPE_EXECUTABLE);
  const app = await _electron.launch({
    executablePath,
    args: executablePath ? [] : ['.'],
    env: { ...process.env, RATESHAPE_HOME: home },
  });
  const filePath = join(home, 'report.pdf');
  await app.evaluate(({ dialog }, path) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: path });
    dialog.showMessageBox = async () => ({ response: 1, checkboxChecked: false });
  }, filePath);

  const page = await app.firstWindow();
  for (const name of [/^Substrate inhibition/, 'Confirm columns', 'Run analysis', 'Go to export', 'Export PDF'])
    await page.getByRole('button', { name }).click();
  await expect(page.getByText(/^Exported/)).toBeVisible();
  expect((await pdfPages(readFileSync(filePath)))[0]).toContain('Substrate inhibition is present');
  expect(await page.evaluate('typeof require')).toBe('undefined');
  await app.close();
});
