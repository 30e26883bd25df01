import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';
import { defaultStateFolder, isProjectPath, Session } from '../host';
import type { HostEvent } from '../host/api/methods';
import { CALL_CHANNEL, DROP_CHANNEL, EVENT_CHANNEL } from './channels';
import { nativeDialogs, showFailure } from './dialogs';
import { installContextMenu, installMenu } from './menu';
import { answerWindow, APP_URL, guardWindow, registerScheme, serveInterface } from './security';
import { guardClosing, settleChanges } from './unsaved-work';
import { createWindow } from './window';

function pathOf(argument: string): string {
  try {
    return argument.startsWith('file:') ? fileURLToPath(argument) : argument;
  } catch {
    return argument;
  }
}

function projectAmong(argv: readonly string[], folder: string): string | undefined {
  // Launchers on Linux may pass a file as a URL.
  const path = argv.map(pathOf).find(isProjectPath);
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
  const show = async (path?: string): Promise<void> => {
    if (window.isMinimized()) window.restore();
    window.focus();
    if (path === undefined || !(await settleChanges(window, session))) return;
    await session.workspace.openPicked(path).catch((error: unknown) => showFailure(window, error));
  };

  guardWindow(window);
  guardClosing(window, session);
  answerWindow(window, CALL_CHANNEL, (method, argument) => session.call(method, argument));
  answerWindow(window, DROP_CHANNEL, async (path) => {
    if (typeof path !== 'string' || !isProjectPath(path)) return false;
    await show(path);
    return true;
  });
  session.listen(send);
  installMenu((command) => send({ type: 'command', command }));
  installContextMenu(window);
  await window.loadURL(APP_URL);
  return show;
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
