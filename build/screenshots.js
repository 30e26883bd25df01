// Takes the manual's screenshots from the running product.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserPath } from './browser.js';
import { fromRoot, setUp } from './workspace.js';

setUp();
const { chromium } = await import('@playwright/test');
const home = mkdtempSync(join(tmpdir(), 'rateshape-'));
const server = spawn(process.execPath, [fromRoot('cli', 'rateshape.js'), 'open', '--no-browser', '--folder', home], {
  env: { ...process.env, RATESHAPE_HOME: home },
});
const url = String((await once(server.stdout, 'data'))[0]).trim();
const browser = await chromium.launch({ executablePath: await browserPath() });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  await page.goto(url);
  const steps = [
    ['import', /^Substrate inhibition/, 'canvas'],
    ['choose', 'Confirm columns', 'text=Library laws'],
    ['compare', 'Run analysis', 'text="Analysed"'],
    ['export', 'Go to export', 'text=Other formats'],
  ];
  for (const [image, name, shown] of steps) {
    await page.getByRole('button', { name }).click();
    await page.locator(shown).waitFor();
    await page.waitForTimeout(500);
    await page.screenshot({ path: fromRoot('docs', 'images', `${image}.png`) });
  }
} finally {
  await browser.close();
  server.kill('SIGKILL');
  rmSync(home, { recursive: true });
}
