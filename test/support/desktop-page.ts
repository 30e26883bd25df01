import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test as base, expect } from '@playwright/test';
import { build } from 'esbuild';
import { scratch } from './files';

const MAIN_URL = pathToFileURL(resolve('dist', 'electron-main.js')).href;
let bundling;

/** The main process and preload, started afresh against the stand-in for Electron. */
async function startShell(home) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  bundling ??= build({
    stdin: {
      contents: "export * from 'electron'; import './electron/main'; import './electron/preload';",
      resolveDir: '.',
    },
    alias: { electron: './build/electron-stand-in.ts' },
    external: Object.keys(dependencies),
    define: { 'import.meta.url': JSON.stringify(MAIN_URL) },
    bundle: true,
    platform: 'node',
    write: false,
  });
  const [{ text }] = (await bundling).outputFiles;
  const module = { exports: {} };
  process.env.RATESHAPE_HOME = home;
  new Function('require', 'module', text)(createRequire(MAIN_URL), module);
  const { standIn } = module.exports;
  await expect.poll(() => standIn.windows[0]?.focused).toBeTruthy();
  return module.exports;
}

/** Stands in for the context bridge. A file's name is the key to the path that a real drop would carry. */
function exposeBridge() {
  window.rateshape = {
    call: (method, argument) => window.callHost(method, argument),
    listen: (listener) => (window.hostListener = listener),
    openDropped: (file) => window.openDropped(file.name),
  };
}

/** The real interface in Chromium, joined to the real shell. Only Electron itself is stood in for. */
export const test = base.extend({
  desktop: async ({ page }, use) => {
    const home = scratch();
    const { app, standIn } = await startShell(home);
    const bridge = standIn.exposed.rateshape;
    const server = createServer(async ({ url }, response) => {
      const file = await standIn.protocols.get('rateshape')({ url: `rateshape://app${url}` });
      response.writeHead(file.status, Object.fromEntries(file.headers)).end(Buffer.from(await file.arrayBuffer()));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');

    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await page.exposeFunction('callHost', bridge.call);
    await page.exposeFunction('openDropped', (name) => {
      const file = new File([], name);
      standIn.filePaths.set(file, resolve(home, name));
      return bridge.openDropped(file);
    });
    await page.addInitScript(exposeBridge);
    bridge.listen((event) => page.evaluate((own) => window.hostListener?.(own), event).catch(() => undefined));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await expect(page.getByRole('button', { name: 'Choose a file…' })).toBeVisible();

    const [shellWindow] = standIn.windows;
    await use({
      home,
      app,
      standIn,
      window: shellWindow,
      state: async () => (await bridge.call('state', {})).state,
      clickMenu: (name) =>
        standIn.menu
          .flatMap(({ submenu = [] }) => submenu)
          .find(({ label }) => label?.replace('&', '') === name)
          .click(),
    });
    standIn.buttons = [1];
    if (!standIn.quit) shellWindow.close();
    await expect.poll(() => standIn.quit).toBe(true);
    server.close().closeAllConnections();
    expect(errors).toEqual([]);
  },
});
