<script lang="ts">
  import type { ExportKind } from '../../host/api/methods';
  import type { AnalysisView, Details, TestView } from '../../host/api/views';
  import Choice from '../parts/Choice.svelte';
  import Field from '../parts/Field.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { perform } from '../state/commands';
  import { pickFiles, uploadOf } from '../state/files';
  import { host } from '../state/host.svelte';
  import { beginTest, exportFile, isExportable } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import PagePreview from './PagePreview.svelte';
  import RunStatus from './RunStatus.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();

  const COMMON: [ExportKind, string][] = [
    ['xlsx', 'Workbook (xlsx)'],
    ['results', 'Results (CSV)'],
    ['curves', 'Curves (CSV)'],
    ['json', 'JSON'],
  ];
  const ready = $derived(isExportable(test));
  const exports = $derived([...new Map([...COMMON, ...analysis.exports])]);
  const hasTemperature = $derived(
    analysis.settingGroups.some(({ fields }) => fields.some(({ name }) => name === 'temperature')),
  );
  const lastPlant = $derived(host.state?.tests.findLast(({ details }) => details.plant)?.details.plant);
  let chosen = $state<Record<string, string | undefined>>({});

  const setDetails = (change: Details): Promise<unknown> =>
    host.edit(test.id, ({ details }) => ({ details: { ...details, ...change } }));

  async function changeLogo(): Promise<void> {
    if (test.details.logo) return void (await setDetails({ logo: undefined }));
    const [file] = await pickFiles({ accept: '.png,.jpg,.jpeg' });
    if (file) await setDetails({ logo: (await uploadOf(file)).base64 });
  }
</script>

<RunStatus {test} />
<div class="layout">
  <div class="stack">
    <section class="card stack">
      <h2>The report</h2>
      <Field label="Name of the test" value={test.name} commit={(name) => host.edit(test.id, () => ({ name }))} />
      <div class="fields">
        <Field label="Plant" value={test.details.plant} commit={(plant) => setDetails({ plant })} />
        <Field label="Sample" value={test.details.sample} commit={(sample) => setDetails({ sample })} />
        <Field
          label="Date of the test"
          type="date"
          value={test.date ?? undefined}
          commit={(date) => setDetails({ date })}
        />
        {#if !hasTemperature || (test.details.temperature !== undefined && test.setup.settings.temperature === undefined)}
          <NumberField
            label="Temperature (°C)"
            value={test.temperature ?? undefined}
            commit={(temperature) => setDetails({ temperature })}
          />
        {/if}
        <Field label="Author" value={test.details.author} commit={(author) => setDetails({ author })} />
        <Field label="Reviewer" value={test.details.reviewer} commit={(reviewer) => setDetails({ reviewer })} />
        <Field label="Firm" value={test.details.firm} commit={(firm) => setDetails({ firm })} />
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
      {#if !test.details.plant && lastPlant}
        <div>
          <button class="small" onclick={() => ui.attempt(() => setDetails({ plant: lastPlant }))}>
            Use “{lastPlant}” as the plant
          </button>
        </div>
      {/if}
      <Field label="Notes" type="lines" value={test.details.notes} commit={(notes) => setDetails({ notes })} />
      <div class="row">
        <label class="spacer">
          <input type="checkbox" bind:checked={ui.appendix} /> Add the statistics as an appendix
        </label>
        <button onclick={() => ui.attempt(changeLogo)}>{test.details.logo ? 'Remove the logo' : 'Add a logo…'}</button>
        <button onclick={() => perform('save')}>Save project</button>
      </div>
    </section>

    <section class="card stack">
      <h2>Other formats</h2>
      <div class="row">
        {#each exports as [kind, label] (kind)}
          <button disabled={!ready} onclick={() => ui.attempt(() => exportFile(test.id, kind))}>{label}</button>
        {/each}
      </div>
      <p class="muted small">Each figure has its own SVG and PNG buttons on the Compare step.</p>
    </section>

    {#each test.followUps as { workflow, heading, button, choice } (workflow)}
      {@const option = chosen[workflow] ?? choice?.options[0][0]}
      <section class="card stack">
        <h2>{heading}</h2>
        <div class="row follow-up">
          {#if choice}
            <Choice
              label={choice.label}
              value={option}
              options={choice.options}
              commit={(own) => (chosen[workflow] = own)}
            />
          {/if}
          <button disabled={!ready} onclick={() => ui.attempt(() => beginTest({ workflow, from: test.id, option }))}>
            {button}
          </button>
        </div>
      </section>
    {/each}
  </div>
  <PagePreview {test} />
</div>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(22rem, 30rem) minmax(0, 1fr);
    align-items: start;
    gap: 0.8rem;
  }
  .follow-up {
    align-items: end;
  }
</style>
