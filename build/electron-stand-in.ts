/**
 * A stand-in for the parts of Electron that the shell uses, typed against Electron's own declarations.
 * It lets the built main process and preload run under plain Node. It draws nothing.
 */
import { EventEmitter } from 'node:events';
import { dirname, extname, isAbsolute, join, resolve } from 'node:path';
import type * as Electron from 'electron';

type Handler = Parameters<Electron.IpcMain['handle']>[1];
type MenuTemplate = Parameters<typeof Electron.Menu.buildFromTemplate>[0];
type RequestFilter = (
  details: Pick<Electron.OnBeforeRequestListenerDetails, 'url'>,
  decide: (response: Electron.CallbackResponse) => void,
) => void;

/** What the shell did, and what the "user" will answer. */
export const standIn = {
  firstInstance: true,
  quit: false,
  windows: [] as BrowserWindow[],
  handlers: new Map<string, Handler>(),
  protocols: new Map<string, Parameters<Electron.Protocol['handle']>[1]>(),
  menu: [] as MenuTemplate,
  popups: [] as MenuTemplate[],
  /** As on Linux, which has no defaults. */
  about: {} as Electron.AboutPanelOptionsOptions,
  /** Holds the user's own folders, such as "documents". */
  home: process.cwd(),
  exposed: {} as Record<string, unknown>,
  messages: [] as Electron.MessageBoxOptions[],
  buttons: [] as number[],
  /** What is typed in each file dialog. A bare name means a file in the folder that the dialog shows. */
  paths: [] as (string | string[])[],
  /** The files that came from a disk, as dropped ones do. */
  filePaths: new WeakMap<object, string>(),
  requestFilter: undefined as RequestFilter | undefined,
  permissionRequest: null as Parameters<Electron.Session['setPermissionRequestHandler']>[0],
};

export const app = Object.assign(new EventEmitter(), {
  whenReady: async () => undefined,
  requestSingleInstanceLock: () => standIn.firstInstance,
  quit: () => void (standIn.quit = true),
  getPath: (name) => join(standIn.home, name),
  setAboutPanelOptions: (options) => void (standIn.about = options),
} satisfies Partial<Electron.App>);

export const ipcMain = {
  handle: (channel, handler) => void standIn.handlers.set(channel, handler),
} satisfies Partial<Electron.IpcMain>;

export const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, ...args) {
    const { webContents } = standIn.windows[0];
    const event = { sender: webContents, senderFrame: webContents.mainFrame } as unknown as Electron.IpcMainInvokeEvent;
    return structuredClone(await standIn.handlers.get(channel)?.(event, ...structuredClone(args)));
  },
} satisfies Partial<Electron.IpcRenderer>);

export const contextBridge = {
  exposeInMainWorld: (key, api) => void (standIn.exposed[key] = api),
} satisfies Partial<Electron.ContextBridge>;

export const webUtils = {
  getPathForFile(file) {
    if (Object.prototype.toString.call(file) !== '[object File]') throw new TypeError('That is not a File.');
    return standIn.filePaths.get(file) ?? '';
  },
} satisfies Electron.WebUtils;

class WebContents extends EventEmitter implements Pick<Electron.WebContents, 'send' | 'setWindowOpenHandler'> {
  readonly mainFrame = { url: '' };
  openHandler?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];

  send(channel: string, ...args: unknown[]): void {
    ipcRenderer.emit(channel, { sender: ipcRenderer }, ...structuredClone(args));
  }

  setWindowOpenHandler(handler: NonNullable<WebContents['openHandler']>): void {
    this.openHandler = handler;
  }
}

type WindowMethods =
  | 'loadURL'
  | 'close'
  | 'destroy'
  | 'isDestroyed'
  | 'maximize'
  | 'isMaximized'
  | 'isMinimized'
  | 'restore'
  | 'focus'
  | 'getNormalBounds';

export class BrowserWindow extends EventEmitter implements Pick<Electron.BrowserWindow, WindowMethods> {
  readonly webContents = new WebContents();
  bounds: Electron.Rectangle;
  focused = 0;
  private maximised = false;
  private destroyed = false;

  constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
    super();
    const { x = 0, y = 0, width = 800, height = 600 } = options;
    this.bounds = { x, y, width, height };
    standIn.windows.push(this);
  }

  loadURL = async (url: string): Promise<void> => void (this.webContents.mainFrame.url = url);
  isDestroyed = (): boolean => this.destroyed;
  maximize = (): void => void (this.maximised = true);
  isMaximized = (): boolean => this.maximised;
  isMinimized = (): boolean => false;
  restore = (): void => undefined;
  focus = (): void => void this.focused++;
  getNormalBounds = (): Electron.Rectangle => this.bounds;

  /** The user clicks the window's close button. */
  close(): void {
    if (!this.isHeldBy('close')) this.destroy();
  }

  /** Windows shuts down, with no "close". True if it went ahead, after which no more code would run. */
  endSession({ force = false } = {}): boolean {
    if (this.isHeldBy('query-session-end') && !force) return false;
    this.emit('session-end', {});
    return true;
  }

  private isHeldBy(event: string): boolean {
    let held = false;
    this.emit(event, { preventDefault: () => (held = true) });
    return held;
  }

  destroy(): void {
    this.destroyed = true;
    app.emit('window-all-closed');
  }
}

/** A dialog that is given no folder begins in Downloads. As on Linux, it adds no extension to what is typed. */
function typedPaths(defaultPath = ''): string[] {
  const given = extname(defaultPath) ? dirname(defaultPath) : defaultPath;
  const folder = isAbsolute(given) ? given : app.getPath('downloads');
  return [standIn.paths.shift() ?? []].flat().map((path) => resolve(folder, path));
}

export const dialog = {
  async showOpenDialog(
    _window: unknown,
    options?: Electron.OpenDialogOptions,
  ): Promise<Electron.OpenDialogReturnValue> {
    const most = options?.properties?.includes('multiSelections') ? undefined : 1;
    const filePaths = typedPaths(options?.defaultPath).slice(0, most);
    return { canceled: filePaths.length === 0, filePaths };
  },
  async showSaveDialog(
    _window: unknown,
    options?: Electron.SaveDialogOptions,
  ): Promise<Electron.SaveDialogReturnValue> {
    const [filePath = ''] = typedPaths(options?.defaultPath);
    return { canceled: filePath === '', filePath };
  },
  async showMessageBox(
    _window: unknown,
    options?: Electron.MessageBoxOptions,
  ): Promise<Electron.MessageBoxReturnValue> {
    if (options) standIn.messages.push(options);
    return { response: standIn.buttons.shift() ?? options?.cancelId ?? 0, checkboxChecked: false };
  },
} satisfies Partial<Electron.Dialog>;

const templates = new WeakMap<object, MenuTemplate>();

export const Menu = {
  buildFromTemplate(template) {
    const menu = { popup: () => void standIn.popups.push(template) } satisfies Partial<Electron.Menu>;
    templates.set(menu, template);
    return menu as unknown as Electron.Menu;
  },
  setApplicationMenu: (menu) => void (standIn.menu = (menu && templates.get(menu)) ?? []),
} satisfies Partial<typeof Electron.Menu>;

export const protocol = {
  registerSchemesAsPrivileged: () => undefined,
  handle: (scheme, handler) => void standIn.protocols.set(scheme, handler),
} satisfies Partial<Electron.Protocol>;

export const screen = {
  getAllDisplays: () => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } } as Electron.Display],
} satisfies Partial<Electron.Screen>;

export const session = {
  defaultSession: {
    webRequest: {
      onBeforeRequest: (filter: RequestFilter) => void (standIn.requestFilter = filter),
    } as unknown as Electron.WebRequest,
    setPermissionRequestHandler: (handler) => void (standIn.permissionRequest = handler),
    setPermissionCheckHandler: () => undefined,
    setSpellCheckerEnabled: () => undefined,
  } satisfies Partial<Electron.Session>,
};
