<script lang="ts">
  import type { Catalogue, ImportChoices, Input, TestView } from '../../../host/api/views';
  import Tabs from '../../parts/Tabs.svelte';
  import type { Cursor } from '../../plot/navigation';
  import Plot from '../../plot/Plot.svelte';
  import { fetched } from '../../state/fetched.svelte';
  import { host } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import { toggled, type ChoicesEditor } from './choices';
  import FilePanel from './FilePanel.svelte';
  import KindPanel from './KindPanel.svelte';
  import MapPanel from './MapPanel.svelte';
  import OffersPanel from './OffersPanel.svelte';
  import OpenQuestions from './OpenQuestions.svelte';
  import Retyping from './Retyping.svelte';
  import SelectionPanel from './SelectionPanel.svelte';
  import SheetView from './sheet/SheetView.svelte';
  import { tellFacts, type FactsTeller } from './vessel-edits';
  import VesselTable from './VesselTable.svelte';

  let { test, catalogue }: { test: TestView; catalogue: Catalogue } = $props();

  const index = $derived(Math.min(ui.input, test.inputs.length - 1));
  const choices = $derived<ImportChoices>(test.inputs[index].choices);
  const loaded = fetched(
    () => [test.inputs[index], test.setup],
    () => host.call('preview', { id: test.id, input: index }),
  );
  const preview = $derived(loaded.value);
  let variable = $state('');
  let sheetView = $state<SheetView>();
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

  const teach: ChoicesEditor = (change) =>
    host.teach(test.id, index, (own) => (typeof change === 'function' ? change(own) : change));
  const tell: FactsTeller = async (facts) => {
    ui.notice = undefined;
    if (preview) await tellFacts(test, index, preview, facts);
  };
  const show = (cell: string): void => sheetView?.show(cell);

  function titleOf({ name, use, choices: own }: Input): string {
    return use === 'validation' ? `${name} (for validation)` : (own.sheetRun && own.sheet) || name;
  }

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
    <div class="stack">
      {#if test.inputs.length > 1}
        <Tabs
          label="Files"
          tabs={test.inputs.map((input, k) => ({ id: String(k), title: titleOf(input) }))}
          selected={String(index)}
          select={(id) => (ui.input = Number(id))}
        />
      {/if}
      {#if choices.map}<p class="small muted">Read as you taught on {choices.map.name}.</p>{/if}
      <Retyping {test} {index} />
      <OpenQuestions
        {preview}
        {choices}
        {teach}
        {show}
        readAllSheets={() => host.call('readAllSheets', { id: test.id })}
      />
      {#key index}<SheetView bind:this={sheetView} {test} {index} {preview} {choices} {teach} {tell} />{/key}
    </div>
    <div class="stack">
      {#if shown}
        <div class="stack plot">
          {#if preview.figures.length > 1}
            <Tabs
              label="Variable"
              tabs={preview.figures.map(({ figure }) => figure)}
              selected={shown.figure.id}
              select={(id) => (variable = id)}
            />
          {/if}
          <Plot
            figure={{ ...shown.figure, hint: 'Drag to set the window. Click a point to leave it out.' }}
            {onpick}
            {onrange}
          />
        </div>
      {/if}
      <div class="stack panel">
        {#if index === 0}<KindPanel {test} {catalogue} {preview} />{/if}
        <OffersPanel {test} {preview} {choices} {edit} />
        {#if preview.notes.length > 0}
          <details class="caution small" open>
            <summary>
              {preview.notes.length}
              {preview.notes.length === 1 ? 'note' : 'notes'} on how the file was read
            </summary>
            {#each preview.notes as note (note)}<p>{note}</p>{/each}
          </details>
        {/if}
        <SelectionPanel {test} {preview} {choices} {edit} />
        <MapPanel {test} {index} {choices} />
        <FilePanel {test} {index} {preview} {choices} edit={teach} />
      </div>
    </div>
    <VesselTable {test} {preview} {choices} {edit} {tell} {show} />
  </div>
{:else}
  <p class="muted">Reading the file…</p>
{/if}

<style>
  .layout {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 3fr) minmax(0, 2fr);
    gap: 0.4rem 0.6rem;
    height: 100%;
    min-height: 38rem;
  }
  .stack {
    gap: 0.4rem;
  }
  .stack > :global([aria-label='Files']) {
    max-height: 4.4rem;
    overflow-y: auto;
  }
  .plot {
    flex: 0 0 max(56%, 20rem);
    min-height: 0;
  }
  .panel {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow-y: auto;
  }
</style>
