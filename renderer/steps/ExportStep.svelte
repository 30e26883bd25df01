<script lang="ts">
  import type { ExportKind } from '../../host/api/methods';
  import type { Catalogue, Details, TestView } from '../../host/api/views';
  import Choice from '../parts/Choice.svelte';
  import Field from '../parts/Field.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { perform } from '../state/commands';
  import { host } from '../state/host.svelte';
  import { exportFile, isExportable } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import RunStatus from './RunStatus.svelte';

  let { test, catalogue }: { test: TestView; catalogue: Catalogue } = $props();

  const COMMON: [ExportKind, string][] = [
    ['xlsx', 'Workbook (xlsx)'],
    ['results', 'Results (CSV)'],
    ['curves', 'Curves (CSV)'],
    ['json', 'JSON'],
  ];
  const SPECIAL: Partial<Record<TestView['setup']['workflow'], [ExportKind, string][]>> = {
    fit: [
      ['simulator', 'Rate law for a simulator'],
      ['lookup', 'Lookup table (CSV)'],
    ],
    cone: [
      ['cvxpy', 'CVXPY constraint'],
      ['jump', 'JuMP constraint'],
    ],
  };

  const ready = $derived(isExportable(test));
  const models = $derived(
    test.fitted.map((id) => [id, catalogue.models.find((model) => model.id === id)?.label ?? id] as const),
  );
  let coneModel = $state<string>();

  const setDetails = (change: Details): Promise<unknown> =>
    host.edit(test.id, ({ details }) => ({ details: { ...details, ...change } }));
</script>

<RunStatus {test} />
<div class="stack form">
  <section class="card stack">
    <h2>The report</h2>
    <div class="fields">
      <Field label="Name of the test" value={test.name} commit={(name) => host.edit(test.id, () => ({ name }))} />
      <Field label="Plant" value={test.details.plant} commit={(plant) => setDetails({ plant })} />
      <Field label="Sample" value={test.details.sample} commit={(sample) => setDetails({ sample })} />
      <Field label="Date of the test" type="date" value={test.details.date} commit={(date) => setDetails({ date })} />
      {#if test.setup.workflow !== 'fit'}
        <NumberField
          label="Temperature (°C)"
          value={test.details.temperature}
          commit={(temperature) => setDetails({ temperature })}
        />
      {/if}
      <Field label="Author" value={test.details.author} commit={(author) => setDetails({ author })} />
      <Choice
        label="Paper"
        value={ui.paper}
        options={[
          ['A4', 'A4'],
          ['LETTER', 'Letter'],
        ]}
        commit={(paper = 'A4') => (ui.paper = paper)}
      />
    </div>
    <Field label="Notes" type="lines" value={test.details.notes} commit={(notes) => setDetails({ notes })} />
    <div class="row">
      <button onclick={() => perform('save')}>Save project</button>
    </div>
  </section>

  <section class="card stack">
    <h2>Other formats</h2>
    <div class="row">
      {#each [...COMMON, ...(SPECIAL[test.setup.workflow] ?? [])] as [kind, label] (kind)}
        <button disabled={!ready} onclick={() => ui.attempt(() => exportFile(test.id, kind))}>{label}</button>
      {/each}
    </div>
    <p class="muted small">Each figure has its own SVG and PNG buttons on the Compare step.</p>
  </section>

  {#if test.setup.workflow === 'respirogram'}
    <section class="card stack">
      <h2>The next test</h2>
      <div>
        <button
          disabled={!ready}
          onclick={() => ui.attempt(async () => ui.show(await host.call('addDesign', { from: test.id }), 'Choose'))}
        >
          Design the next dose from this fit
        </button>
      </div>
    </section>
  {:else if models.length > 0}
    <section class="card stack">
      <h2>For a plant optimisation</h2>
      <div class="fields cone">
        <Choice
          label="Sample points from"
          value={coneModel ?? models[0][0]}
          options={models}
          commit={(model) => (coneModel = model)}
        />
        <button
          disabled={!ready}
          onclick={() =>
            ui.attempt(async () =>
              ui.show(await host.call('addCone', { from: test.id, model: coneModel ?? models[0][0] }), 'Choose'),
            )}
        >
          Fit a cone to them
        </button>
      </div>
    </section>
  {/if}
</div>

<style>
  .cone {
    align-items: end;
  }
</style>
