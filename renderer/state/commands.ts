import type { Command } from '../../host/api/methods';
import { isDesktop } from './bridge';
import { host } from './host.svelte';
import { newProject, openProject, saveProject } from './project-actions';
import { exportFile, importFiles } from './test-actions';
import { STEPS, ui } from './ui.svelte';

export function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input:not([type="checkbox"], [type="radio"])') ?? false;
}

/** A field commits when it loses the focus, which a shortcut or menu does not take from it. */
function commitField(): void {
  const field = document.activeElement;
  if (!isTyping() || !(field instanceof HTMLElement)) return;
  field.blur();
  field.focus();
}

/** Within a field, undo means the typing. */
async function step(direction: 'undo' | 'redo'): Promise<unknown> {
  return isTyping() ? document.execCommand(direction) : host.call(direction, {});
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
  if (ui.question) return;
  if (command !== 'undo' && command !== 'redo') commitField();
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

/** On the desktop the menu has these shortcuts already. */
export function onKeyDown(event: KeyboardEvent): void {
  const digit = /^Digit([1-4])$/.exec(event.code)?.[1];
  if (event.altKey && !event.ctrlKey && digit && ui.test) {
    event.preventDefault();
    commitField();
    return ui.show(ui.test.id, STEPS[Number(digit) - 1]);
  }
  const key = event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
  const command =
    event.key === 'F1' ? 'help' : (event.ctrlKey || event.metaKey) && !event.altKey ? SHORTCUTS[key] : undefined;
  if (isDesktop || !command) return;
  event.preventDefault();
  perform(command);
}
