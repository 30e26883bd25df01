import { ipcMain, protocol, session, type BrowserWindow } from 'electron';
import { staticFile } from '../host';

const SCHEME = 'rateshape';
/** For the buttons that copy a formula. */
const COPY = 'clipboard-sanitized-write';
export const APP_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. A scheme of our own gives the page a real origin, which file: does not. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the interface's own files, and refuses every other request and every permission but copying. */
export function serveInterface(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(APP_URL) ? await staticFile(new URL(url).pathname) : undefined;
    return file
      ? new Response(new Uint8Array(file.body), { headers: file.headers })
      : new Response(null, { status: 404 });
  });
  const { defaultSession } = session;
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => decide({ cancel: !url.startsWith(APP_URL) }));
  defaultSession.setPermissionRequestHandler((_, permission, decide) => decide(permission === COPY));
  defaultSession.setPermissionCheckHandler((_, permission) => permission === COPY);
  // The spell checker would download its dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}

/** Keeps the window on the interface. */
export function guardWindow({ webContents }: BrowserWindow): void {
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  webContents.on('will-attach-webview', (event) => event.preventDefault());
}

/** Answers the window's top frame alone. */
export function answerWindow(
  { webContents }: BrowserWindow,
  channel: string,
  answer: (...values: unknown[]) => Promise<unknown>,
): void {
  ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
    if (sender !== webContents || senderFrame !== webContents.mainFrame || !senderFrame.url.startsWith(APP_URL))
      throw new Error('Unknown sender.');
    return answer(...values);
  });
}
