import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect } from '@playwright/test';
import { test } from '../support/desktop-page';
import { example } from '../support/files';

const FIRST_TEST = 'Nitrifiers (simulated)';

function projectIn({ home }) {
  const path = join(home, 'Plant.rateshape');
  copyFileSync('test/fixtures/format-1.rateshape', path);
  return path;
}

/** Double-clicks a project, and goes to the step that has text fields. */
async function openDetails(page, desktop) {
  const path = projectIn(desktop);
  desktop.app.emit('open-file', { preventDefault: () => undefined }, path);
  await expect(page.getByRole('heading', { name: FIRST_TEST })).toBeVisible();
  await page.getByRole('button', { name: 'Go to export' }).click();
  const [plant, sample] = ['Plant', 'Sample'].map((name) => page.getByLabel(name, { exact: true }));
  return { path, plant, sample, details: async () => (await desktop.state()).tests[0].details };
}

/** A worker that has not had its order stands for a slow file. Returns the function that lets it go on. */
function holdNextReading() {
  const { postMessage } = Worker.prototype;
  let send;
  Worker.prototype.postMessage = function (order) {
    Worker.prototype.postMessage = postMessage;
    send = () => this.postMessage(order);
  };
  return () => send();
}

test('undo and redo keep the fields and the project alike', async ({ page, desktop }) => {
  const { plant, sample, details } = await openDetails(page, desktop);
  const { keyboard } = page;
  const expectPlant = async (text) => {
    await expect.poll(async () => (await details()).plant).toBe(text);
    await expect(plant).toHaveValue(text);
  };
  await plant.selectText();
  await keyboard.type('North');
  await keyboard.press('Tab');
  await expectPlant('North');

  await test.step('typing that is not committed is undone by itself', async () => {
    await keyboard.press('End');
    await keyboard.type('b');
    await keyboard.press('ControlOrMeta+z');
    await expect(sample).toHaveValue('Tank 2');
    await keyboard.press('Control+y');
    await expect(sample).toHaveValue('Tank 2b');
    await keyboard.press('ControlOrMeta+z');
    await expectPlant('North');
  });
  await test.step('then the project is, from inside another field', async () => {
    await keyboard.press('ControlOrMeta+z');
    await expectPlant('Čistírna');
    await keyboard.press('Control+y');
    await expectPlant('North');
  });
  await test.step('and from a field that Enter has committed', async () => {
    await plant.press('End');
    await keyboard.type(' 1');
    await keyboard.press('Enter');
    await keyboard.type('0');
    await keyboard.press('ControlOrMeta+z');
    await expectPlant('North 1');
    await keyboard.press('ControlOrMeta+z');
    await expectPlant('North');
  });
  await test.step('and from outside any field', async () => {
    await page.getByRole('heading', { name: FIRST_TEST }).click();
    await keyboard.press('ControlOrMeta+z');
    await expectPlant('Čistírna');
    desktop.clickMenu('Redo');
    await expectPlant('North');
  });
});

test('undo takes back text that was refused before it touches the project', async ({ page, desktop }) => {
  const { plant, details } = await openDetails(page, desktop);
  await plant.fill('North');
  await page.getByRole('button', { name: /Choose$/ }).click();
  const temperature = page.getByRole('textbox', { name: /temperature/i }).first();
  const before = await temperature.inputValue({ timeout: 20_000 });
  await temperature.pressSequentially('warm');
  await temperature.press('Enter');
  await expect(temperature).toHaveAttribute('aria-invalid', 'true');
  await temperature.press('ControlOrMeta+z');
  await expect(temperature).toHaveValue(before);
  await expect(temperature).toHaveAttribute('aria-invalid', 'false');
  expect((await details()).plant).toBe('North');
});

test('closing asks about text that is still being typed, and saves it', async ({ page, desktop }) => {
  const { path } = await openDetails(page, desktop);
  await page.getByLabel('Notes').pressSequentially('Foaming at 10:40');
  await expect(page.getByText('(unsaved changes)')).toBeVisible();
  desktop.standIn.buttons = [0];
  desktop.window.close();
  await expect.poll(() => desktop.standIn.quit).toBe(true);
  expect(desktop.standIn.messages).toMatchObject([{ message: 'This project has unsaved changes.' }]);
  expect(readFileSync(path, 'utf8')).toContain('Foaming at 10:40');
});

test('the menu imports through the native dialog, and a dropped project is saved where it lies', async ({
  page,
  desktop,
}) => {
  const path = projectIn(desktop);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([], 'Plant.rateshape'));
    return transfer;
  });
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByRole('heading', { name: FIRST_TEST })).toBeVisible();

  desktop.standIn.paths.push(example('plant-test'));
  desktop.clickMenu('Import data…');
  await expect(page.getByRole('heading', { name: 'simulated-plant-test' })).toBeVisible();
  desktop.clickMenu('Save');
  await expect(page.getByText('Saved Plant.')).toBeVisible();
  expect(readFileSync(path, 'utf8')).toContain('simulated-plant-test.csv');
});

test('a slow reading is shown and can be cancelled', async ({ page, desktop }) => {
  holdNextReading();
  desktop.standIn.paths.push([example('plant-test'), example('inhibited')], example('inhibited'));
  desktop.clickMenu('Import data…');
  await expect(page.getByRole('status')).toContainText('simulated-plant-test.csv');
  await expect(page.getByRole('progressbar', { name: 'Reading' })).toBeVisible();
  await page.getByRole('button', { name: 'Cancel reading' }).click();
  await expect(page.getByRole('status')).toHaveText('Cancelled.');
  expect((await desktop.state()).tests).toEqual([]);

  desktop.clickMenu('Import data…');
  await expect(page.getByRole('heading', { name: 'simulated-inhibited' })).toBeVisible();
});

test('text typed during a slow reading is kept when the new test appears', async ({ page, desktop }) => {
  const { details } = await openDetails(page, desktop);
  const release = holdNextReading();
  desktop.standIn.paths.push(example('inhibited'));
  desktop.clickMenu('Import data…');
  await expect(page.getByRole('button', { name: 'Cancel reading' })).toBeVisible();
  await page.getByLabel('Notes').pressSequentially('Meanwhile');
  release();
  await expect(page.getByRole('heading', { name: 'simulated-inhibited' })).toBeVisible();
  await expect.poll(async () => (await details()).notes).toContain('Meanwhile');
});

test('on a Mac, Option and a digit type in a field and change the step outside one', async ({ page, desktop }) => {
  await page.addInitScript(() => Object.defineProperty(navigator, 'platform', { value: 'MacIntel' }));
  await page.reload();
  const { plant } = await openDetails(page, desktop);
  const step = page.locator('[aria-current=step]');
  await plant.press('Alt+Digit3');
  await expect(step).toHaveText(/Export/);
  await plant.blur();
  await page.keyboard.press('Alt+Digit3');
  await expect(step).toHaveText(/Compare/);
});
