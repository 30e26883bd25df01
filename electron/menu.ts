import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { packagePath, VERSION } from '../host';
import type { Command } from '../host/api/methods';

export function installMenu(send: (command: Command) => void): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, accelerator: string, command: Command): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => send(command),
  });
  const separator: MenuItemConstructorOptions = { type: 'separator' };
  const template: MenuItemConstructorOptions[] = [
    ...(isMac ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [
        item('&New project', 'CmdOrCtrl+N', 'new'),
        item('&Open project…', 'CmdOrCtrl+O', 'open'),
        item('&Save', 'CmdOrCtrl+S', 'save'),
        item('Save &as…', 'CmdOrCtrl+Shift+S', 'save-as'),
        separator,
        item('&Import data…', 'CmdOrCtrl+I', 'import'),
        item('&Export PDF…', 'CmdOrCtrl+E', 'export-pdf'),
        separator,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'CmdOrCtrl+Z', 'undo'),
        item('&Redo', process.platform === 'win32' ? 'Ctrl+Y' : 'CmdOrCtrl+Shift+Z', 'redo'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        separator,
        { role: 'togglefullscreen' },
      ],
    },
    { role: 'help', submenu: [item('&Terms and keys', 'F1', 'help'), ...(isMac ? [] : [{ role: 'about' as const }])] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  // Linux shows only what is set here.
  app.setAboutPanelOptions({
    applicationName: 'Rateshape',
    applicationVersion: VERSION,
    iconPath: packagePath('assets', 'icon.png'),
  });
}

/** Electron has no right-click menu of its own. */
export function installContextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && selectionText === '') return;
    const copy: MenuItemConstructorOptions = { role: 'copy', enabled: editFlags.canCopy };
    const inField: MenuItemConstructorOptions[] = [
      { role: 'cut', enabled: editFlags.canCut },
      copy,
      { role: 'paste', enabled: editFlags.canPaste },
      { role: 'selectAll', enabled: editFlags.canSelectAll },
    ];
    Menu.buildFromTemplate(isEditable ? inField : [copy]).popup({ window });
  });
}
