import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { _electron, expect, test } from '@playwright/test';
import { scratch } from '../support/files';
import { fitAndExport } from '../support/smoke';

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
  await fitAndExport(page, (click) => click().then(() => readFileSync(filePath)));
  expect(await page.evaluate('typeof require')).toBe('undefined');
  await app.close();
});
