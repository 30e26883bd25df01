<script lang="ts">
  import type { TestView } from '../../host/api/views';
  import { host } from '../state/host.svelte';
  import { ui } from '../state/ui.svelte';

  let { test }: { test: TestView } = $props();
  let editing = $state(false);

  function finish({ value }: HTMLInputElement): void {
    const name = editing && value.trim();
    editing = false;
    if (name) void ui.attempt(() => host.edit(test.id, () => ({ name })));
  }

  function onkeydown({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (key === 'Escape') editing = false;
    if (key === 'Enter') finish(currentTarget);
  }
</script>

{#if editing}
  <input
    aria-label="New name"
    value={test.name}
    {onkeydown}
    onblur={({ currentTarget }) => finish(currentTarget)}
    {@attach (input) => input.select()}
  />
{:else}
  <h1 title={test.name} ondblclick={() => (editing = true)}>{test.name}</h1>
  <button class="quiet small muted" onclick={() => (editing = true)}>Rename</button>
{/if}

<style>
  h1 {
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
