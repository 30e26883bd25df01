<script lang="ts">
  import type { Catalogue } from '../../host/api/views';
  import Modal from '../parts/Modal.svelte';
  import { host } from '../state/host.svelte';
  import { addTest, deliver } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import TypedReadings from './TypedReadings.svelte';

  let { example }: { example: Catalogue['examples'][number] } = $props();
  const { id, title, description, howToRun, sheet } = $derived(example);
  let open = $state<'help' | 'typing'>();
</script>

<div class="test">
  <button
    class="quiet example"
    title="Open the simulated example"
    onclick={() => ui.attempt(() => addTest({ example: id }))}
  >
    <strong>{title}</strong><span class="muted small">{description}</span>
  </button>
  <div class="row small">
    {#if howToRun}<button class="quiet" aria-label="How to run: {title}" onclick={() => (open = 'help')}>
        How to run
      </button>{/if}
    {#if sheet}
      <button
        class="quiet"
        aria-label="Blank sheet: {title}"
        onclick={() => ui.attempt(async () => deliver(await host.call('blankSheet', { example: id })))}
      >
        Blank sheet
      </button>
      <button class="quiet" aria-label="Type in: {title}" onclick={() => (open = 'typing')}>Type in</button>
    {/if}
  </div>
</div>
{#if open === 'help'}
  <Modal {title} onclose={() => (open = undefined)}>
    {#each howToRun ?? [] as line (line)}<p>{line}</p>{/each}
    <div class="row"><button class="primary">Close</button></div>
  </Modal>
{:else if open === 'typing' && sheet}
  <TypedReadings
    {title}
    draftKey={id}
    given={[sheet]}
    use={async (source) => ui.show(await host.call('addTest', { source, workflow: example.workflow }), 'Import')}
    onclose={() => (open = undefined)}
  />
{/if}

<style>
  .test {
    display: flex;
    flex-direction: column;
    padding: 0.1rem 0.2rem;
  }
  .example {
    display: flex;
    flex: 1;
    flex-direction: column;
    padding: 0.25rem 0.6rem 0;
    overflow-wrap: anywhere;
    text-align: left;
  }
  .row {
    gap: 0;
    padding-left: 0.3rem;
  }
  .test .row button {
    padding: 0.2rem 0.3rem;
    color: var(--accent);
  }
</style>
