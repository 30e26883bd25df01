<script lang="ts">
  import type { Snippet } from 'svelte';
  import { host } from '../state/host.svelte';
  import { awaitsAnalysis, deliver, runAll } from '../state/test-actions';
  import { PLANT_QUESTIONS, ui, type PlantQuestion } from '../state/ui.svelte';

  let { question, children }: { question: PlantQuestion; children: Snippet } = $props();

  const tests = $derived(host.state?.tests ?? []);
  const running = $derived(tests.find(({ id }) => id === host.state?.running?.id));
  const waiting = $derived(tests.filter(awaitsAnalysis).length);

  function exportAs(kind: 'pdf' | 'xlsx'): Promise<void> {
    return ui.attempt(async () => deliver(await host.call('exportProject', { kind, paper: ui.paper })));
  }
</script>

<div class="page">
  <div class="row">
    <h1 class="spacer">{PLANT_QUESTIONS[question]}</h1>
    <button disabled={running !== undefined} onclick={() => exportAs('xlsx')}>Project workbook</button>
    <button class:primary={waiting === 0} disabled={running !== undefined} onclick={() => exportAs('pdf')}>
      Project report (PDF)
    </button>
  </div>
  {#if running}
    <div class="card row">
      <span class="spacer" aria-live="polite">Analysing {running.name}…</span>
      <button onclick={() => ui.attempt(() => host.call('cancel', {}))}>Cancel</button>
    </div>
  {:else if waiting > 0}
    <div class="caution row">
      <span class="spacer">
        {waiting} of {tests.length} tests {waiting === 1 ? 'is' : 'are'} still to be analysed. Each takes the date, temperature
        and sludge that its own file states.
      </span>
      <button class="primary" onclick={() => ui.attempt(runAll)}>Analyse all</button>
    </div>
  {/if}
  <div class="body">{@render children()}</div>
  <p class="muted small">
    Give the plant, firm, logo and names on any test’s Export step. Tests from different plants are kept apart.
  </p>
</div>

<style>
  .page {
    overflow-y: auto;
    padding: 0.8rem 1rem;
  }
  .page > .row + .row {
    margin-top: 0.4rem;
  }
  .body {
    --above-plot: 22rem;
    margin: 0.5rem 0 0.6rem;
  }
</style>
