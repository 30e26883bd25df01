<script lang="ts">
  import type { Catalogue, ImportChoices, TestView } from '../../../host/api/views';
  import Tabs from '../../parts/Tabs.svelte';
  import type { Cursor } from '../../plot/navigation';
  import Plot from '../../plot/Plot.svelte';
  import { fetched } from '../../state/fetched.svelte';
  import { host } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import { toggled, type ChoicesEditor } from './choices';
  import ColumnPanel from './ColumnPanel.svelte';
  import DataTable from './DataTable.svelte';
  import FilePanel from './FilePanel.svelte';
  import KindQuestion from './KindQuestion.svelte';
  import OffersPanel from './OffersPanel.svelte';
  import SaturationFields from './SaturationFields.svelte';
  import SelectionPanel from './SelectionPanel.svelte';
  import TestFacts from './TestFacts.svelte';

  let { test, catalogue }: { test: TestView; catalogue: Catalogue } = $props();

  const index = $derived(Math.min(ui.input, test.inputs.length - 1));
  const choices = $derived<ImportChoices>(test.inputs[index].choices);
  const loaded = fetched(
    () => [test.inputs[index], test.setup],
    () => host.call('preview', { id: test.id, input: index }),
  );
  const preview = $derived(loaded.value);
  let variable = $state('');
  const shown = $derived(preview?.figures.find(({ figure }) => figure.id === variable) ?? preview?.figures.at(0));

  const edit: ChoicesEditor = (change) => {
    const at = index;
    return host.edit(test.id, ({ inputs }) => {
      const own = inputs[at].choices;
      return {
        inputs: inputs.with(at, {
          ...inputs[at],
          choices: { ...own, ...(typeof change === 'function' ? change(own) : change) },
        }),
      };
    });
  };

  function onpick({ layer, index: point }: Cursor): void {
    const source = shown?.sources[layer];
    if (source) void ui.attempt(() => edit((own) => toggled(own, source.rows[point], source.columns[point])));
  }

  function onrange(from: number, to: number): void {
    const step = 10 ** (Math.floor(Math.log10(to - from)) - 2);
    const round = (value: number): number => +(Math.round(value / step) * step).toPrecision(12);
    void ui.attempt(() => edit({ from: round(from), to: round(to) }));
  }
</script>

{#if preview}
  <div class="layout">
    <div class="stack data">
      {#if index === 0}<TestFacts {test} {preview} />{/if}
      {#if index === 0}<KindQuestion {test} {catalogue} {preview} />{/if}
      {#if preview.problem}
        <div class="caution stack problem">
          <p role="alert">{preview.problem}</p>
          {#if preview.inPerCent}<SaturationFields {choices} {edit} />{/if}
          {#if preview.answers.length > 0}
            <div class="row">
              {#each preview.answers as { label, choices: answer } (label)}
                <button onclick={() => ui.attempt(() => edit(answer))}>{label}</button>
              {/each}
            </div>
          {/if}
        </div>
      {/if}
      {#if preview.needsTimeUnit}<p class="caution">
          The file does not say what unit its times are in. Choose it under “Columns and units”.
        </p>{/if}
      {#if shown}
        {#if preview.figures.length > 1}
          <Tabs
            label="Variable"
            tabs={preview.figures.map(({ figure }) => figure)}
            selected={shown.figure.id}
            select={(id) => (variable = id)}
          />
        {/if}
        <Plot
          figure={{
            ...shown.figure,
            hint: 'Drag to set the window. Click a point to exclude it or bring it back, or a cell below to correct it.',
          }}
          {onpick}
          {onrange}
        />
      {/if}
      {#if preview.rows.length > 0}<DataTable
          {preview}
          {choices}
          {edit}
          labels={host.analysisOf(test).roleLabels}
          tall={!shown}
        />{/if}
    </div>
    <div class="stack panel">
      {#if preview.notes.length > 0}
        <details class="caution small notes" open>
          <summary>
            {preview.notes.length}
            {preview.notes.length === 1 ? 'note' : 'notes'} on how the file was read
          </summary>
          {#each preview.notes as note (note)}<p>{note}</p>{/each}
        </details>
      {/if}
      <OffersPanel {test} {preview} {choices} {edit} />
      <ColumnPanel {test} {catalogue} {preview} {choices} {edit} />
      <SelectionPanel {test} {preview} {choices} {edit} />
      <FilePanel {test} {index} {preview} {choices} {edit} />
    </div>
  </div>
{:else}
  <p class="muted">Reading the file…</p>
{/if}

<style>
  .layout {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 24rem;
    gap: 0.7rem;
    height: 100%;
    min-height: 30rem;
  }
  .data,
  .problem {
    gap: 0.4rem;
  }
  .notes {
    flex: none;
    max-height: 15rem;
    overflow-y: auto;
  }
  .panel {
    position: relative;
    overflow-y: auto;
  }
</style>
