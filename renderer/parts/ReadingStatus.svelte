<script lang="ts">
  import { host } from '../state/host.svelte';
  import { ui } from '../state/ui.svelte';

  /** Most files are read sooner than this, and then nothing should flash. */
  const PATIENCE_MS = 400;

  const reading = $derived(host.state?.reading);
  const busy = $derived(Boolean(reading));
  let shown = $state(false);

  $effect(() => {
    if (!busy) return;
    const timer = setTimeout(() => (shown = true), PATIENCE_MS);
    return () => {
      clearTimeout(timer);
      shown = false;
    };
  });

  async function cancel(): Promise<void> {
    const { test } = ui;
    // The Import step has nothing to show without its file.
    if (test && ui.stepOf(test) === 'Import' && test.inputs.some(({ name }) => name === reading?.name))
      ui.show('start');
    await host.call('cancelReading', {});
  }
</script>

{#if reading && shown}
  <div class="card row">
    {#if reading.fraction}
      <progress value={reading.fraction} aria-label="Reading"></progress>
    {:else}
      <progress aria-label="Reading"></progress>
    {/if}
    <span>{reading.fraction === null ? 'Looking through' : 'Reading'} {reading.name}…</span>
    <button onclick={() => ui.attempt(cancel)}>Cancel reading</button>
  </div>
{/if}

<style>
  .card {
    position: fixed;
    bottom: 1rem;
    left: 50%;
    z-index: 2;
    flex-wrap: nowrap;
    translate: -50%;
    box-shadow: 0 2px 12px rgb(0 0 0 / 0.25);
    white-space: nowrap;
  }
  span {
    max-width: 24rem;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
