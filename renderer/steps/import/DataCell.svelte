<script lang="ts">
  import { parseTypedNumber } from '../../../host/api/presentation';
  import { ui } from '../../state/ui.svelte';

  interface Props {
    label: string;
    text: string;
    /** What the file holds, if the cell has been corrected. */
    original?: string;
    commit: (value: number | undefined) => Promise<unknown>;
  }

  let { label, text, original, commit }: Props = $props();
  let editing = $state(false);

  function finish({ value }: HTMLInputElement): void {
    if (!editing) return;
    editing = false;
    const typed = value.trim();
    if (typed !== text)
      void ui.attempt(() => commit(typed === '' || typed === original ? undefined : parseTypedNumber(typed)));
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    const { key, shiftKey, currentTarget } = event;
    if (!['Enter', 'Tab', 'Escape'].includes(key)) return;
    event.preventDefault();
    if (key === 'Escape') editing = false;
    // As in a spreadsheet, Enter goes down and Tab across. From the last cell, the focus stays in its row.
    const [cell, row] = [currentTarget.closest('td'), currentTarget.closest('tr')];
    const side = shiftKey ? 'previousElementSibling' : 'nextElementSibling';
    const next =
      key === 'Tab' ? cell?.[side] : key === 'Enter' ? row?.[side]?.children[cell?.cellIndex ?? 0] : undefined;
    (next?.querySelector<HTMLElement>('button') ?? row?.querySelector('input'))?.focus();
  }
</script>

{#if editing}
  <input
    aria-label={label}
    value={text}
    {onkeydown}
    onblur={({ currentTarget }) => finish(currentTarget)}
    {@attach (input) => input.select()}
  />
{:else}
  <button tabindex="-1" title="Click to correct" aria-label="{label}: {text}" onclick={() => (editing = true)}>
    {#if original !== undefined}<s>{original}</s> <strong>{text}</strong>{:else}{text}&nbsp;{/if}
  </button>
{/if}

<style>
  button,
  input {
    width: 100%;
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: left;
    text-decoration: inherit;
    cursor: cell;
  }
  input {
    width: 6rem;
    cursor: text;
  }
</style>
