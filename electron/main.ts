import { resolve } from 'node:path';
import { app } from 'electron';
import { defaultStateFolder, PROJECT_EXTENSION, Session } from '../host';
import type { HostEvent } from '../host/api/methods';
import { EVENT_CHANNEL } from './channels';
import { nativeDialogs, settleChanges, showFailure } from './dialogs';
import { installMenu } from './menu';
import { APP_URL, guardWindow, registerScheme, serveInterface } from './security';
import { createWindow } from './window';

function projectAmong(argv: readonly string[], folder: string): string | undefined {
  const path = argv.find((argument) => argument.toLowerCase().endsWith(`.${PROJECT_EXTENSION}`));
  return path && resolve(folder, path);
}

/** Opens the window, and returns the function that brings it forward with a project. */
async function start(): Promise<(path?: string) => Promise<void>> {
  await app.whenReady();
  serveInterface();
  const stateFolder = defaultStateFolder();
  const window = createWindow(stateFolder);
  const session = new Session({ stateFolder, dialogs: nativeDialogs(window) });
  const send = (event: HostEvent): void => void (window.isDestroyed() || window.webContents.send(EVENT_CHANNEL, event));
  guardWindow(window, session);
  session.listen(send);
  installMenu((command) => send({ type: 'command', command }));

  const close = async (): Promise<void> => {
    if (!(await settleChanges(window, session))) return;
    session.workspace.startNew({ discard: true });
    await session.close();
    window.destroy();
  };
  window.on('close', (event) => {
    event.preventDefault();
    void close();
  });
  await window.loadURL(APP_URL);

  return async (path) => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path === undefined || !(await settleChanges(window, session))) return;
    await session.workspace.openPicked(path).catch((error: unknown) => showFailure(window, error));
  };
}

// No top-level await: Electron becomes ready only after this module has finished loading.
if (app.requestSingleInstanceLock()) {
  registerScheme();
  const started = start();
  const show = (path?: string): void => void started.then((open) => open(path));
  show(projectAmong(process.argv, process.cwd()));
  app.on('second-instance', (_, argv, folder) => show(projectAmong(argv, folder)));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('window-all-closed', () => app.quit());
} else app.quit();
