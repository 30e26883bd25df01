/**
 * A stand-in for the parts of Electron that the shell uses, typed against Electron's own declarations.
 * It lets the built main process and preload run under plain Node. It draws nothing.
 */
import { EventEmitter } from 'node:events';
import type * as Electron from 'electron';

type Handler = Parameters<Electron.IpcMain['handle']>[1];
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
  menu: [] as Parameters<typeof Electron.Menu.buildFromTemplate>[0],
  exposed: {} as Record<string, unknown>,
  messages: [] as Electron.MessageBoxOptions[],
  buttons: [] as number[],
  paths: [] as string[],
  requestFilter: undefined as RequestFilter | undefined,
  permissionRequest: null as Parameters<Electron.Session['setPermissionRequestHandler']>[0],
};

export const app = Object.assign(new EventEmitter(), {
  whenReady: async () => undefined,
  requestSingleInstanceLock: () => standIn.firstInstance,
  quit: () => void (standIn.quit = true),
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

  destroy(): void {
    this.destroyed = true;
    app.emit('window-all-closed');
  }
}

export const dialog = {
  async showOpenDialog(): Promise<Electron.OpenDialogReturnValue> {
    const filePaths = standIn.paths.splice(0, 1);
    return { canceled: filePaths.length === 0, filePaths };
  },
  async showSaveDialog(): Promise<Electron.SaveDialogReturnValue> {
    const filePath = standIn.paths.shift() ?? '';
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

export const Menu = {
  buildFromTemplate: (template) => ((standIn.menu = template), {} as Electron.Menu),
  setApplicationMenu: () => undefined,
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
