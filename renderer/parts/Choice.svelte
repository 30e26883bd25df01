<script lang="ts" generics="Value extends string">
  import { ui } from '../state/ui.svelte';

  interface Props {
    label: string;
    value: Value | undefined;
    options: readonly (readonly [Value, string])[];
    /** The wording for no value; without it, one must be chosen. */
    unset?: string;
    commit: (value: Value | undefined) => unknown;
  }

  let { label, value, options, unset, commit }: Props = $props();
  const id = $props.id();
</script>

<div>
  <label class="small" for={id}>{label}</label>
  <select
    {id}
    value={value ?? ''}
    onchange={({ currentTarget }) =>
      ui.attempt(async () => commit(options.find(([own]) => own === currentTarget.value)?.[0]))}
  >
    {#if unset}<option value="">{unset}</option>{/if}
    {#each options as [own, text] (own)}<option value={own}>{text}</option>{/each}
  </select>
</div>
