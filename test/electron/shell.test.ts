import { pathToFileURL } from 'node:url';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test, vi } from 'vitest';
import { VERSION } from '../../core/project/version';
import { overElectron } from '../support/transports';

test('the window is isolated and sandboxed, with one narrow bridge', async () => {
  const { window, standIn, bridge, close } = await overElectron();
  expect(window.options.webPreferences).toMatchObject({
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
  });
  expect([window.options.webPreferences.preload, window.options.icon].map((path) => existsSync(path))).toEqual([
    true,
    true,
  ]);
  expect([Object.keys(standIn.exposed), Object.keys(bridge)]).toEqual([
    ['rateshape'],
    ['call', 'listen', 'openDropped'],
  ]);
  await close();
});

test('navigation, new windows, permissions, the network and other senders are denied', async () => {
  const { window, standIn, close } = await overElectron();
  const { webContents } = window;
  const [preventDefault, decide] = [vi.fn(), vi.fn()];
  webContents.emit('will-navigate', { preventDefault });
  expect(preventDefault).toHaveBeenCalled();
  expect(webContents.openHandler({})).toEqual({ action: 'deny' });
  standIn.permissionRequest(webContents, 'media', decide);
  standIn.requestFilter({ url: 'https://example.test/' }, decide);
  standIn.requestFilter({ url: webContents.mainFrame.url }, decide);
  expect(decide.mock.calls.flat()).toEqual([false, { cancel: true }, { cancel: false }]);

  const handlers = [...standIn.handlers.values()];
  const [handler] = handlers;
  const { mainFrame } = webContents;
  for (const event of [
    { sender: {}, senderFrame: mainFrame },
    { sender: webContents, senderFrame: { ...mainFrame } },
    { sender: webContents, senderFrame: null },
  ]) {
    for (const own of handlers) expect(() => own(event, 'state', {})).toThrow('Unknown sender');
  }
  const serve = standIn.protocols.get('rateshape');
  expect((await serve({ url: mainFrame.url })).headers.get('content-security-policy')).toContain("default-src 'none'");
  expect((await serve({ url: `${mainFrame.url}../cli.js` })).status).toBe(404);
  mainFrame.url = 'https://example.test/';
  expect(() => handler({ sender: webContents, senderFrame: mainFrame }, 'state', {})).toThrow('Unknown sender');
  await close();
});

test('the menu sends its commands to the window', async () => {
  const { standIn, bridge, close } = await overElectron();
  const events = [];
  bridge.listen((...args) => events.push(args));
  standIn.menu
    .flatMap(({ submenu = [] }) => submenu)
    .find(({ label }) => label === '&Save')
    .click();
  expect(events).toEqual([[{ type: 'command', command: 'save' }]]);
  await close();
});

test('a right click offers cut, copy and paste where they apply, and About has the version', async () => {
  const { window, standIn, close } = await overElectron();
  const editFlags = { canCut: false, canCopy: true, canPaste: true, canSelectAll: true };
  for (const [isEditable, selectionText] of [
    [true, ''],
    [false, 'Monod'],
    [false, ''],
  ])
    window.webContents.emit('context-menu', {}, { isEditable, selectionText, editFlags });
  expect(standIn.popups.map((items) => items.map(({ role, enabled }) => (enabled ? role : `(${role})`)))).toEqual([
    ['(cut)', 'copy', 'paste', 'selectAll'],
    ['copy'],
  ]);
  expect(standIn.about).toMatchObject({ applicationName: 'Rateshape', applicationVersion: VERSION });
  await close();
});

test('a second instance quits and hands its project to the first', async () => {
  const second = await overElectron({ before: (standIn) => (standIn.firstInstance = false) });
  expect([second.standIn.quit, second.standIn.windows]).toEqual([true, []]);

  const { electron, standIn, call, close } = await overElectron();
  electron.app.emit('second-instance', {}, ['rateshape', 'format-1.rateshape'], resolve('test/fixtures'));
  await vi.waitFor(async () => expect((await call('state')).projectName).toBe('format-1'), 10_000);
  electron.app.emit('second-instance', {}, ['rateshape', pathToFileURL('test/fixtures/format-3.rateshape').href], '/');
  await vi.waitFor(async () => expect((await call('state')).projectName).toBe('format-3'), 10_000);
  electron.app.emit('open-file', { preventDefault: () => undefined }, resolve('missing.rateshape'));
  await vi.waitFor(() => expect(standIn.messages.at(-1).message).toMatch(/does not exist/), 10_000);
  await close();
});

test('closing asks about unsaved work, and the window’s size is remembered', async () => {
  const { window, standIn, call, home } = await overElectron();
  await call('addTest', { source: { example: 'plant-test' } });
  window.close();
  window.close();
  await vi.waitUntil(() => standIn.messages.length === 1);
  await call('state');
  expect([window.isDestroyed(), standIn.messages.length]).toEqual([false, 1]);

  window.bounds = { x: 40, y: 30, width: 1500, height: 900 };
  Object.assign(standIn, { buttons: [0], paths: [join(home, 'Kept.rateshape')] });
  window.close();
  await vi.waitUntil(() => standIn.quit, 10_000);
  expect(existsSync(join(home, 'Kept.rateshape'))).toBe(true);
  const next = await overElectron({ home });
  expect(next.window.bounds).toEqual(window.bounds);
  await next.close();
});
