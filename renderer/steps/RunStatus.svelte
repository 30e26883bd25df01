<script lang="ts">
  import type { TestView } from '../../host/api/views';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';
  import { awaitsAnalysis, runAnalysis } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';

  let { test }: { test: TestView } = $props();
  const running = $derived(host.state?.running?.id === test.id ? host.state.running : undefined);
  const changed = fetched(
    () => test.resultVersion,
    () => host.call('changedReading', { id: test.id }),
  );
</script>

{#if running}
  <div class="card row" class:floating={test.resultVersion > 0}>
    <progress value={running.fraction} aria-label="Progress"></progress>
    <span class="spacer" aria-live="polite">{running.stage}…</span>
    <button onclick={() => ui.attempt(() => host.call('cancel', {}))}>Cancel</button>
  </div>
{:else if awaitsAnalysis(test)}
  <div class="caution row">
    <span class="spacer">
      {test.stale
        ? 'These results are out of date: the data or settings have changed since they were computed.'
        : 'This test has not been analysed yet.'}
    </span>
    <button onclick={() => ui.attempt(() => runAnalysis(test.id))}>{test.stale ? 'Run again' : 'Run now'}</button>
  </div>
{:else if changed.value}
  <div class="caution row">
    <span class="spacer">{changed.value}</span>
    <button onclick={() => ui.show(test.id, 'Import')}>Show the sheet</button>
  </div>
{:else if test.computedBy}
  <div class="caution row">
    <span class="spacer">Rateshape {test.computedBy} computed this result. This version may find otherwise.</span>
    <button onclick={() => ui.attempt(() => runAnalysis(test.id))}>Run again</button>
  </div>
{/if}

<style>
  /* The plot must not move under the pointer while its result is being renewed. */
  .floating {
    position: fixed;
    right: 1rem;
    bottom: 0.6rem;
    z-index: 1;
    box-shadow: 0 1px 6px rgb(0 0 0 / 0.25);
  }
  div {
    margin-bottom: 0.3rem;
    padding-block: 0.3rem;
  }
</style>
