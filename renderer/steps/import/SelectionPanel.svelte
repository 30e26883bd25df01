<script lang="ts">
  import type { ImportChoices, ImportPreview, TestView } from '../../../host/api/views';
  import Check from '../../parts/Check.svelte';
  import Choice from '../../parts/Choice.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import { host } from '../../state/host.svelte';
  import { splitTest } from '../../state/test-actions';
  import { ui } from '../../state/ui.svelte';
  import SettingInput from '../choose/SettingInput.svelte';
  import type { ChoicesEditor } from './choices';

  let {
    test,
    preview,
    choices,
    edit,
  }: { test: TestView; preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor } = $props();

  const fields = $derived(
    host.analysisOf(test).settingGroups.flatMap((group) => group.fields.filter(({ onImport }) => onImport)),
  );
  const excluded = $derived(choices.excluded?.length ?? 0);

  const hasSheetRuns = $derived(test.inputs.filter((own) => own.choices.sheetRun).length > 1);
  const labels = $derived(preview.splitBy === null ? [] : [preview.splitBy, ...preview.alsoSplitBy]);

  function setLabel(slot: number, reference: string | undefined): Promise<unknown> {
    const [splitBy = null, ...others] = new Set(labels.toSpliced(slot, 1, ...(reference ? [reference] : [])));
    return edit({ splitBy, alsoSplitBy: others.length > 0 ? others : undefined, tests: undefined });
  }

  function useTest(name: string, used: boolean): Promise<unknown> {
    return edit(({ tests = preview.tests }) => ({
      tests: preview.tests.filter((own) => (own === name ? used : tests.includes(own))),
    }));
  }
</script>

<section class="card stack">
  <h2>Readings to use</h2>
  <div class="fields">
    <NumberField label="Window from" value={choices.from} placeholder="the start" commit={(from) => edit({ from })} />
    <NumberField label="Window to" value={choices.to} placeholder="the end" commit={(to) => edit({ to })} />
  </div>
  {#each fields as field (field.name)}<SettingInput {test} {field} detected={preview.detected[field.name]} />{/each}
  {#if excluded > 0}
    <div class="row">
      {excluded} excluded
      <button onclick={() => ui.attempt(() => edit({ excluded: undefined }))}>Bring all back</button>
    </div>
  {/if}
  <div class="fields">
    {#each [...labels, undefined] as reference, slot (slot)}
      <Choice
        label={slot === 0 ? 'Tests are told apart by' : slot === 1 ? 'and by' : `and by (column ${slot + 1})`}
        value={reference}
        options={preview.columns.map(({ reference, header }) => [reference, header] as const)}
        unset={slot === 0 ? 'no column' : 'no other column'}
        commit={(column) => setLabel(slot, column)}
      />
    {/each}
  </div>
  {#if preview.tests.length > 1}
    <fieldset class="row">
      <legend class="small">Fit together, with shared kinetics</legend>
      {#each preview.tests as name (name)}<Check
          label={name}
          checked={choices.tests?.includes(name) ?? true}
          commit={(used) => useTest(name, used)}
        />{/each}
    </fieldset>
  {/if}
  {#if hasSheetRuns || (preview.tests.length > 1 && ui.input === 0)}
    <button onclick={() => ui.attempt(() => splitTest(test.id))}>
      Analyse each {hasSheetRuns ? 'sheet ' : ''}as its own test
    </button>
  {/if}
</section>

<style>
  fieldset {
    max-height: 9rem;
    overflow-y: auto;
  }
  section {
    gap: 0.4rem;
  }
</style>
