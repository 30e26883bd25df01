import type { Command } from '../../host/api/methods';
import { isDesktop } from './bridge';
import { host } from './host.svelte';
import { newProject, openProject, saveProject } from './project-actions';
import { exportFile, importFiles } from './test-actions';
import { isInDialog, isTyping, typing } from './typing.svelte';
import { STEPS, ui } from './ui.svelte';

export { isTyping };

/** Text that is still being typed is undone first, then the project's changes. */
async function step(direction: 'undo' | 'redo'): Promise<unknown> {
  return typing.step(direction) || host.call(direction, {});
}

const ACTIONS: Record<Command, () => Promise<unknown>> = {
  new: newProject,
  open: () => openProject(),
  save: () => saveProject(),
  'save-as': () => saveProject({ as: true }),
  import: () => importFiles(),
  'export-pdf': () =>
    ui.test ? exportFile(ui.test.id, 'pdf') : Promise.reject(new Error('Open a test to export its report.')),
  undo: () => step('undo'),
  redo: () => step('redo'),
  help: async () => (ui.helpOpen = true),
};

export function perform(command: Command): void {
  const isHistory = command === 'undo' || command === 'redo';
  // A dialog hides the project, so nothing may change behind it.
  if (isInDialog()) return void (isHistory && isTyping() && document.execCommand(command));
  if (!isHistory) typing.commit();
  void ui.attempt(ACTIONS[command]);
}

const SHORTCUTS: Record<string, Command> = {
  o: 'open',
  s: 'save',
  S: 'save-as',
  i: 'import',
  e: 'export-pdf',
  z: 'undo',
  Z: 'redo',
  y: 'redo',
};

const isMac = navigator.platform.startsWith('Mac');

function shortcutOf({ key, code, shiftKey }: KeyboardEvent): Command | undefined {
  // On a Cyrillic or Greek layout, shortcuts go by the key's place.
  const letter = /^\p{L}$/u.test(key) && !/^[a-z]$/i.test(key) ? code.replace('Key', '') : key;
  return SHORTCUTS[shiftKey ? letter.toUpperCase() : letter.toLowerCase()];
}

export function onKeyDown(event: KeyboardEvent): void {
  const digit = /^Digit([1-4])$/.exec(event.code)?.[1];
  // On a Mac, Option and a digit type a character, such as # or @.
  if (event.altKey && !event.ctrlKey && digit && ui.test && !(isMac && isTyping())) {
    event.preventDefault();
    typing.commit();
    return ui.show(ui.test.id, STEPS[Number(digit) - 1]);
  }
  const command =
    event.key === 'F1' ? 'help' : (event.ctrlKey || event.metaKey) && !event.altKey ? shortcutOf(event) : undefined;
  // The desktop's menu gets only the keys that the page leaves, and Chromium would take these two for its own undo.
  if (!command || (isDesktop && command !== 'undo' && command !== 'redo')) return;
  event.preventDefault();
  perform(command);
}
