// Takes the manual's screenshots from the running product.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserPath } from './browser.js';
import { fromRoot, setUp } from './workspace.js';

setUp();
const { chromium } = await import('@playwright/test');
const home = mkdtempSync(join(tmpdir(), 'rateshape-'));
const cli = fromRoot('cli', 'rateshape.js');
const server = spawn(process.execPath, [cli, 'open', '--no-browser', '--folder', home], {
  env: { ...process.env, RATESHAPE_HOME: home },
});

/** The example whose summary each test's page shows. */
const SUMMARIES = {
  'high-fm': /^Nitrifier growth/,
  denitrification: /^Nitrate uptake/,
  phosphorus: /^Phosphorus release/,
  oxygen: /^Oxygen uptake, air/,
  respirogram: /^Respirogram/,
  inhibition: /^Substrate inhibition/,
  toxicity: /^Toxicity/,
  temperature: /^Temperature/,
  starvation: /^Starvation/,
  cone: /^Cone for/,
};

/** Simulated weekly tests with one upset. In the last, the sludge has lost a third of its activity. */
function weeklyFiles() {
  return [0.2, 0.21, 0.19, 0.11, 0.205, 0.195, 0.2, 0.13].map((rMax, week) => {
    const path = join(home, `Simulated ${new Date(Date.UTC(2026, 2, 2 + 7 * week)).toISOString().slice(0, 10)}.csv`);
    const flags = `--kind constant-biomass --time-unit min --duration 220 --samples 23 --sigma S=0.2,P=0.2 --seed ${week + 1}`;
    const table = execFileSync(process.execPath, [
      cli,
      'simulate',
      ...flags.split(' '),
      '--set',
      `rMax=${rMax},Ks=0.8`,
    ]);
    writeFileSync(path, `Temperature (°C),15\nMLVSS (g/L),3\n\n${table}`);
    return path;
  });
}

function twoLanes() {
  const lane = (name, solids, celsius, rate) => [
    name,
    `MLVSS (mg/L),${solids}`,
    `Temperature (°C),${celsius}`,
    'Time (min),NH4-N (mg/L),NO3-N (mg/L),Remark',
    ...[0, 20, 40, 60, 90, 120].map((time) => {
      const levels = [28 - (rate * time) / 60, 2 + (rate * time) / 62];
      return [time, ...levels.map((level, k) => (level + 0.15 * Math.sin(time + k + rate)).toFixed(1))].join();
    }),
    '',
  ];
  const path = join(home, 'Simulated lanes.csv');
  writeFileSync(path, ['Date,2026-11-23', ...lane('Lane 1', 2850, 14.5, 7), ...lane('Lane 2', 1900, 15, 4)].join('\n'));
  return path;
}

const url = String((await once(server.stdout, 'data'))[0]).trim();
const browser = await chromium.launch({ executablePath: await browserPath() });
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  await page.goto(url);
  const press = (name) => page.getByRole('button', { name }).first().click();
  const take = async (image, shown) => {
    await page.locator(shown).first().waitFor({ timeout: 120_000 });
    await page.waitForTimeout(800);
    await page.screenshot({ path: fromRoot('docs', 'images', `${image}.png`) });
  };
  await take('start', 'text=Blank sheet');
  await press(/^Nitrification/);
  await page.getByRole('textbox', { name: /^Test temperature/ }).fill('14');
  await page.keyboard.press('Enter');
  await take('import', 'canvas');
  await press('Confirm columns');
  await take('choose', 'text=Run analysis');
  await press('Run analysis');
  await take('compare', 'text="Analysed"');
  await press('Go to export');
  await take('export', 'canvas');

  await press('Remove test');
  for (const [image, example] of Object.entries(SUMMARIES)) {
    await press(example);
    await press(/^Analyse$/);
    await take(image, 'text="Analysed"');
    await press('Remove test');
  }

  const [sheetChooser] = await Promise.all([page.waitForEvent('filechooser'), press('Choose a file…')]);
  await sheetChooser.setFiles(twoLanes());
  await page.locator('[data-cell=B3]').click();
  await take('sheet-map', 'canvas');
  await press('Remove test');

  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press('Choose a file…')]);
  await chooser.setFiles(weeklyFiles());
  await press('Analyse all');
  await take('trend', 'text=/on 2026-04-20.*a real change/');
  await press('Do they differ?');
  for (const name of ['2026-04-13', '2026-04-20']) await page.getByRole('checkbox', { name }).check();
  await take('difference', 'text=/They differ/');

  await press('Add a test');
  await press(/^Nitrifier growth/);
  await page.getByRole('textbox', { name: /^Test temperature/ }).fill('20');
  await page.keyboard.press('Enter');
  await press(/^Analyse$/);
  await page.locator('text="Analysed"').waitFor();
  await press('What sludge age do we need?');
  for (const [label, value] of [
    ['Design temperature', '12'],
    ['Target ammonium', '2'],
  ]) {
    await page.getByLabel(label).fill(value);
    await page.keyboard.press('Enter');
  }
  await take('sludge-age', 'text=/the design age is/');
} finally {
  await browser.close();
  server.kill('SIGKILL');
  rmSync(home, { recursive: true });
}
