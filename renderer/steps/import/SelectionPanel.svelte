<script lang="ts">
  import type { ImportChoices, ImportPreview, TestView } from '../../../host/api/views';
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
  {#if hasSheetRuns || (preview.tests.length > 1 && ui.input === 0)}
    <button onclick={() => ui.attempt(() => splitTest(test.id))}>
      Analyse each {hasSheetRuns ? 'sheet ' : ''}as its own test
    </button>
  {/if}
</section>

<style>
  section {
    gap: 0.4rem;
  }
</style>
