import { existsSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { messageOf, PROJECT_EXTENSION, type Dialogs } from '../host';

/** Electron would begin in Downloads. */
const orDocuments = (folder?: string): string => folder ?? app.getPath('documents');

export function nativeDialogs(window: BrowserWindow): Dialogs {
  const open = async (folder: string | undefined, options: OpenDialogOptions): Promise<string[]> => {
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      defaultPath: orDocuments(folder),
      ...options,
    });
    return canceled ? [] : filePaths;
  };
  return {
    async openProject(folder) {
      const filters = [{ name: 'Rateshape project', extensions: [PROJECT_EXTENSION] }];
      return (await open(folder, { properties: ['openFile'], filters })).at(0);
    },
    // No filter: instruments give their text files any ending, and a file is judged by its content.
    openData: (folder) => open(folder, { title: 'Import data', properties: ['openFile', 'multiSelections'] }),
    saveFile: (name, folder) => askWhereToSave(window, join(orDocuments(folder), name)),
  };
}

async function askWhereToSave(window: BrowserWindow, defaultPath: string): Promise<string | undefined> {
  const ending = extname(defaultPath);
  const extension = ending.slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath,
    properties: ['showOverwriteConfirmation', 'createDirectory'],
    filters: [{ name: extension, extensions: [extension] }],
  });
  if (canceled) return undefined;
  if (filePath.toLowerCase().endsWith(ending.toLowerCase())) return filePath;
  // Linux leaves the extension off, so its dialog has not asked about the file that would be replaced.
  const path = filePath + ending;
  if (!existsSync(path)) return path;
  const answer = await ask(window, `${basename(path)} exists already.`, ['Choose another name', 'Replace', 'Cancel']);
  if (answer === 'Choose another name') return askWhereToSave(window, path);
  return answer === 'Replace' ? path : undefined;
}

/** The first answer is the default, and the last backs out. */
export async function ask<const Answer extends string>(
  window: BrowserWindow,
  message: string,
  buttons: Answer[],
): Promise<Answer> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message,
    buttons,
    defaultId: 0,
    cancelId: buttons.length - 1,
  });
  return buttons[response];
}

export async function showFailure(window: BrowserWindow, error: unknown): Promise<void> {
  await dialog.showMessageBox(window, { type: 'error', message: messageOf(error) });
}
