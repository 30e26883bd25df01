import { isDesktop } from './bridge';
import { host } from './host.svelte';

type TextField = HTMLInputElement | HTMLTextAreaElement;

/** The event that tells a field to drop the text that it has refused. */
export const REVERT = 'revert';
const TEXT_FIELD = 'textarea, input:not([type="checkbox"], [type="radio"])';

function asTextField(target: unknown): TextField | undefined {
  return target instanceof Element && target.matches(TEXT_FIELD) ? (target as TextField) : undefined;
}

export function isTyping(): boolean {
  return asTextField(document.activeElement) !== undefined;
}

export function isInDialog(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

/** Text in a field that the project does not have yet, since a field commits only when it is left. */
class Typing {
  unsaved = $state(false);
  private draft?: { field: TextField; committed: string; touched: boolean };

  /** For the focus entering or leaving a field, and for a field committing. */
  readonly begin = ({ type, target }: Event): void => {
    const field = type === 'focusout' ? undefined : asTextField(target);
    // What is typed in a dialog is an answer, not part of the project.
    this.draft = field && !field.closest('dialog') ? { field, committed: field.value, touched: false } : undefined;
    // The focus also leaves while Svelte removes a field, when no state may be set.
    queueMicrotask(() => this.update());
  };

  /** The project may have changed the text since the field got the focus, as an undo does. */
  readonly beforeInput = (event: Event): void => {
    if (this.draft?.field !== event.target || !this.draft.touched) this.begin(event);
  };

  readonly onInput = ({ target }: Event): void => {
    if (this.draft?.field === target) this.draft.touched = true;
    this.update();
  };

  /** A shortcut or menu does not take the focus from a field, so it would not commit. */
  commit(): void {
    const field = asTextField(document.activeElement);
    field?.blur();
    field?.focus();
  }

  /**
   * Undoes or redoes within the field, and says whether there was any such typing. The browser's own history goes
   * on into text that is committed, where it would change the field and not the project.
   */
  step(direction: 'undo' | 'redo'): boolean {
    const { draft } = this;
    if (!draft) return false;
    if (this.unsaved) return (document.execCommand(direction), true);
    if (direction === 'redo') return draft.touched && document.execCommand('redo');
    draft.touched = false;
    const refused = draft.field.ariaInvalid === 'true';
    if (refused) draft.field.dispatchEvent(new Event(REVERT));
    return refused;
  }

  private update(): void {
    const { draft } = this;
    const unsaved = draft !== undefined && draft.touched && draft.field.value !== draft.committed;
    if (unsaved === this.unsaved) return;
    this.unsaved = unsaved;
    // A browser asks before leaving by itself. The call waits for the edit that the field has just made.
    if (isDesktop) void host.call('typing', { active: unsaved });
  }
}

export const typing = new Typing();
