<script lang="ts">
  import { on } from 'svelte/events';
  import { messageOf, type Term } from '../../host/api/presentation';
  import { REVERT } from '../state/typing.svelte';
  import Hint from './Hint.svelte';

  interface Props {
    label: string;
    value: string | undefined;
    /** Gets undefined for an empty field. What it throws is shown under the field. */
    commit: (text: string | undefined) => unknown;
    placeholder?: string;
    term?: Term;
    help?: string;
    type?: 'text' | 'date' | 'lines';
  }

  let { label, value, commit, placeholder, term, help, type = 'text' }: Props = $props();
  const id = $props.id();
  const shown = $derived(value ?? '');
  let fault = $derived.by(() => {
    void shown;
    return '';
  });

  async function onchange({ currentTarget }: { currentTarget: HTMLInputElement | HTMLTextAreaElement }): Promise<void> {
    try {
      fault = '';
      await commit(currentTarget.value.trim() || undefined);
    } catch (error) {
      const cause = error instanceof Error && error.cause;
      fault = typeof cause === 'string' ? `${label.replace(/ \(.*\)$/, '')} ${cause}` : messageOf(error);
    }
  }

  function revert(input: HTMLInputElement): void {
    input.value = shown;
    fault = '';
  }
</script>

<div>
  <label class="small" for={id}>{label}</label>
  {#if term || help}<Hint {term} text={help} about={label} />{/if}
  {#if type === 'lines'}
    <textarea {id} rows="4" value={shown} {onchange}></textarea>
  {:else}
    <input
      {id}
      {type}
      {placeholder}
      value={shown}
      {onchange}
      {@attach (input) => on(input, REVERT, () => revert(input))}
      aria-invalid={fault !== ''}
      aria-describedby="{id}-fault"
    />
  {/if}
  <p id="{id}-fault" class="small" aria-live="polite">{fault}</p>
</div>

<style>
  p {
    color: var(--fault);
  }
</style>
