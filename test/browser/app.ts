import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { CLI, scratch } from '../support/files';

async function startServer() {
  const home = scratch();
  const child = spawn(process.execPath, [CLI, 'open', '--no-browser', '--folder', join(home, 'projects')], {
    env: { ...process.env, RATESHAPE_HOME: home },
  });
  const url = String((await once(child.stdout, 'data'))[0]).trim();
  const { origin, hash } = new URL(url);
  const headers = { Authorization: `Bearer ${hash.slice(1)}` };
  const call = async (method, argument) =>
    (await fetch(`${origin}/api/${method}`, { method: 'POST', headers, body: JSON.stringify(argument) })).json();
  return { home, url, call, stop: () => child.kill() };
}

/** The product as `rateshape open` serves it. Any console error fails the test. */
export const test = base.extend({
  // A cold start costs more than most tests, so a server goes on to the next test if it looks as it did when new.
  servers: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const idle = [];
      await use(idle);
      idle.forEach((server) => server.stop());
    },
    { scope: 'worker' },
  ],
  app: async ({ page, servers }, use) => {
    const server = servers.pop() ?? (await startServer());
    const { home } = server;
    const errors = [];
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(server.url);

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
      cell: (address) => page.locator(`[data-cell=${address}]`),
      column: (letter) => page.locator(`[data-column=${letter}]`),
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
    const seen = [...errors];
    await page.close();
    rmSync(join(home, 'sheet-maps.json'), { force: true });
    const { state } = await server.call('newProject', { discard: true });
    if (state.projects.length + state.recoverable.length === 0) servers.push(server);
    else server.stop();
    expect(seen).toEqual([]);
  },
});

export { expect };
