import type { BrowserWindow } from 'electron';
import type { Session } from '../host';
import { ask, showFailure } from './dialogs';

/** Asks what to do with unsaved changes. True once they are saved or given up. */
export async function settleChanges(window: BrowserWindow, session: Session): Promise<boolean> {
  const { workspace } = session;
  await session.typing.finish();
  if (!session.hasUnsavedWork) return true;
  // The question may stand unanswered until the computer is switched off.
  void workspace.autosave.flush();
  const answer = await ask(window, 'This project has unsaved changes.', ['Save', 'Discard changes', 'Cancel']);
  if (answer !== 'Save') return answer === 'Discard changes';
  try {
    const status = await workspace.save({});
    if (status !== 'changed-elsewhere') return status === 'done';
    const choice = await ask(window, 'The project’s file has been changed by something else since it was opened.', [
      'Save as…',
      'Overwrite',
      'Cancel',
    ]);
    if (choice === 'Cancel') return false;
    return (await workspace.save(choice === 'Overwrite' ? { overwrite: true } : { as: true })) === 'done';
  } catch (error) {
    await showFailure(window, error);
    return false;
  }
}

/** The window closes only once its work is saved, given up, or kept for recovery. */
export function guardClosing(window: BrowserWindow, session: Session): void {
  let closing: Promise<void> | undefined;
  const settleAndClose = async (): Promise<void> => {
    if (!(await settleChanges(window, session))) return;
    session.workspace.startNew({ discard: true });
    await session.close();
    window.destroy();
  };
  const holdAndAsk = (event: { preventDefault(): void }): void => {
    event.preventDefault();
    closing ??= settleAndClose().finally(() => (closing = undefined));
  };
  window.on('close', holdAndAsk);
  // Windows sends no "close" when it shuts down or logs off, and ends the process when "session-end" returns.
  window.on('query-session-end', (event) => session.hasUnsavedWork && holdAndAsk(event));
  window.on('session-end', () => session.workspace.autosave.flushAtOnce());
}
