import { extname } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { messageOf, PROJECT_EXTENSION, type Dialogs, type Session } from '../host';

export function nativeDialogs(window: BrowserWindow): Dialogs {
  return {
    async openProject() {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        properties: ['openFile'],
        filters: [{ name: 'Rateshape project', extensions: [PROJECT_EXTENSION] }],
      });
      return canceled ? undefined : filePaths[0];
    },
    async saveFile(defaultPath) {
      const extension = extname(defaultPath).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath,
        properties: ['showOverwriteConfirmation', 'createDirectory'],
        filters: [{ name: extension, extensions: [extension] }],
      });
      return canceled ? undefined : filePath;
    },
  };
}

export async function showFailure(window: BrowserWindow, error: unknown): Promise<void> {
  await dialog.showMessageBox(window, { type: 'error', message: messageOf(error) });
}

/** Asks what to do with unsaved changes. True once they are saved or given up. */
export async function settleChanges(window: BrowserWindow, { workspace }: Session): Promise<boolean> {
  if (!workspace.dirty) return true;
  const ask = async (message: string, buttons: string[]): Promise<number> =>
    (
      await dialog.showMessageBox(window, {
        type: 'warning',
        message,
        buttons,
        defaultId: 0,
        cancelId: buttons.length - 1,
      })
    ).response;
  const answer = await ask('This project has unsaved changes.', ['Save', 'Discard changes', 'Cancel']);
  if (answer !== 0) return answer === 1;
  try {
    const status = await workspace.save({});
    if (status !== 'changed-elsewhere') return status === 'done';
    const choice = await ask('The project’s file has been changed by something else since it was opened.', [
      'Save as…',
      'Overwrite',
      'Cancel',
    ]);
    return choice < 2 && (await workspace.save({ as: choice === 0, overwrite: choice === 1 })) === 'done';
  } catch (error) {
    await showFailure(window, error);
    return false;
  }
}
