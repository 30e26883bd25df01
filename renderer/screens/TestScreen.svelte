<script lang="ts">
  import type { Catalogue, TestView } from '../../host/api/views';
  import { isTyping, perform } from '../state/commands';
  import { host } from '../state/host.svelte';
  import { isExportable, runAnalysis } from '../state/test-actions';
  import { STEPS, ui } from '../state/ui.svelte';
  import ChooseStep from '../steps/ChooseStep.svelte';
  import CompareStep from '../steps/CompareStep.svelte';
  import ExportStep from '../steps/ExportStep.svelte';
  import ImportStep from '../steps/import/ImportStep.svelte';
  import TestName from './TestName.svelte';

  let { test, catalogue }: { test: TestView; catalogue: Catalogue } = $props();

  const analysis = $derived(host.analysisOf(test));
  const steps = $derived(STEPS.filter((own) => own !== 'Import' || test.inputs.length > 0));
  const step = $derived(steps.includes(ui.stepOf(test)) ? ui.stepOf(test) : steps[0]);

  const hasFellows = $derived(
    test.inputs.length > 0 &&
      host.state?.tests.some(({ id, setup }) => id !== test.id && setup.workflow === analysis.id),
  );

  async function share(): Promise<void> {
    const count = await host.call('shareSettings', { id: test.id });
    ui.tell(
      `${count} other ${count === 1 ? 'test has' : 'tests have'} these settings now. Run them from “Is the sludge healthy?”.`,
    );
  }

  /** A new step takes the focus, unless the user is already typing somewhere. */
  function takeFocus(body: HTMLElement): void {
    void step;
    body.scrollTop = 0;
    if (!isTyping()) body.focus({ preventScroll: true });
  }

  async function remove(): Promise<void> {
    const { id, name } = test;
    ui.show('start');
    await host.call('removeTest', { id });
    ui.tell(`Removed ${name}. Undo brings it back.`);
  }
</script>

<div class="bar">
  <div class="name">
    <TestName {test} />
    <button class="quiet small muted" onclick={() => ui.attempt(remove)}>Remove test</button>
  </div>
  <nav aria-label="Steps">
    {#each steps as own, i (own)}
      <button class="quiet" aria-current={own === step ? 'step' : undefined} onclick={() => ui.show(test.id, own)}>
        <span>{i + 1}</span>
        {own}
      </button>
    {/each}
  </nav>
  <div class="actions">
    {#if step === 'Import'}
      <button onclick={() => ui.show(test.id, 'Choose')}>Confirm columns</button>
      <button class="primary" onclick={() => ui.attempt(() => runAnalysis(test.id))}>Analyse</button>
    {:else if step === 'Choose'}
      {#if hasFellows}<button title="Their temperature and sludge stay their own." onclick={() => ui.attempt(share)}>
          Use for all such tests
        </button>{/if}
      <button class="primary" onclick={() => ui.attempt(() => runAnalysis(test.id))}>Run analysis</button>
    {:else if step === 'Compare'}
      <button class="primary" disabled={test.resultVersion === 0} onclick={() => ui.show(test.id, 'Export')}>
        Go to export
      </button>
    {:else}
      <button class="primary" disabled={!isExportable(test)} onclick={() => perform('export-pdf')}>Export PDF</button>
    {/if}
  </div>
</div>

<section class="body" aria-label="{step} step" tabindex="-1" {@attach takeFocus}>
  {#if step === 'Import'}
    <ImportStep {test} {catalogue} />
  {:else if step === 'Compare'}
    <CompareStep {test} />
  {:else if step === 'Export'}
    <ExportStep {test} {analysis} />
  {:else}
    <ChooseStep {test} {analysis} {catalogue} />
  {/if}
</section>

<style>
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.2rem 0.8rem;
    padding: 0.5rem 1rem 0.3rem;
    white-space: nowrap;
  }
  /* Far from the buttons that lead on, so that a double click there cannot land on it. */
  .name {
    display: flex;
    flex: 1 1 18rem;
    align-items: baseline;
    gap: 0.3rem;
    min-width: 0;
  }
  .actions {
    min-width: 15rem;
    margin-left: auto;
    text-align: right;
  }
  nav span {
    display: inline-block;
    width: 1.45rem;
    border-radius: 50%;
    background: var(--line);
    text-align: center;
  }
  [aria-current] {
    font-weight: 600;
  }
  [aria-current] span {
    background: var(--accent);
    color: var(--on-accent);
  }
  .body {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow-y: auto;
    padding: 0.2rem 1rem 0.8rem;
    outline: none;
  }
</style>
