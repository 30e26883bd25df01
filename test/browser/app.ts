import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { CLI, scratch } from '../support/files';

/** The product as `rateshape open` serves it. Any console error fails the test. */
export const test = base.extend({
  app: async ({ page }, use) => {
    const home = scratch();
    const server = spawn(process.execPath, [CLI, 'open', '--no-browser', '--folder', join(home, 'projects')], {
      env: { ...process.env, RATESHAPE_HOME: home },
    });
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(String((await once(server.stdout, 'data'))[0]).trim());

    const press = (name) =>
      page
        .getByRole('button', { name, exact: typeof name === 'string' })
        .first()
        .click();
    const field = (name) => page.getByLabel(name, { exact: true });
    await use({
      home,
      press,
      field,
      async tab(name) {
        const tab = page.getByRole('tab', { name });
        await expect(page.getByRole('tabpanel')).toBeVisible();
        if ((await tab.count()) === 0) await page.getByRole('checkbox', { name: 'Statistics' }).check();
        await tab.click();
      },
      unfold: (summary) => page.getByText(summary, { exact: true }).click(),
      finding: page.getByRole('tabpanel').getByRole('heading', { level: 2 }),
      async type(name, text) {
        await field(name).fill(text);
        await field(name).blur();
      },
      async choose(button, file) {
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(button)]);
        await chooser.setFiles(file);
      },
      async run(button = 'Run analysis') {
        await press(button);
        await expect(page.getByRole('navigation', { name: 'Project' }).locator('[aria-current=true]')).toContainText(
          /Analysed|\d{4}-/,
          { timeout: 60_000 },
        );
        await expect(page.getByRole('tabpanel')).toBeVisible();
      },
      async download(button) {
        const [download] = await Promise.all([page.waitForEvent('download'), press(button)]);
        return readFileSync(await download.path());
      },
      /** No serious accessibility finding, and nothing wider than its place. */
      async expectTidy() {
        // The page has no frames, so axe needs no second page in which to gather their findings.
        const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] });
        const { violations } = await axe.analyze();
        const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
        expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
        const tooWide = (selector) =>
          [...document.querySelectorAll(selector)]
            .filter((own) => own.scrollWidth > own.clientWidth + 1)
            .map((own) => own.textContent.slice(0, 60));
        expect(
          await page.evaluate(tooWide, 'html, main, main > div, main > section, fieldset, [role=tabpanel] .card'),
        ).toEqual([]);
      },
    });
    server.kill();
    expect(errors).toEqual([]);
  },
});

export { expect };
