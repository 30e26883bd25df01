<script lang="ts">
  import type { ImportChoices, ImportPreview, TestView } from '../../../host/api/views';
  import Check from '../../parts/Check.svelte';
  import Choice from '../../parts/Choice.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import { host, settingsEditor } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import SettingInput from '../choose/SettingInput.svelte';
  import type { ChoicesEditor } from './choices';

  let {
    test,
    preview,
    choices,
    edit,
  }: { test: TestView; preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor } = $props();

  const editSettings = settingsEditor<Record<string, unknown>>(() => test.id);
  const fields = $derived(
    host.analysisOf(test).settingGroups.flatMap((group) => group.fields.filter(({ onImport }) => onImport)),
  );
  const excluded = $derived(choices.excluded?.length ?? 0);

  async function accept(proposal: ImportPreview['proposals'][number]): Promise<void> {
    if (proposal.choices) await edit(proposal.choices);
    if (proposal.settings) await editSettings(proposal.settings);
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
  {#each preview.proposals as proposal (proposal.label)}
    <button onclick={() => ui.attempt(() => accept(proposal))}>{proposal.label}</button>
  {/each}
  {#if excluded > 0}
    <div class="row">
      {excluded} excluded
      <button onclick={() => ui.attempt(() => edit({ excluded: undefined }))}>Bring all back</button>
    </div>
  {/if}
  <Choice
    label="Tests are told apart by"
    value={preview.splitBy ?? undefined}
    options={preview.columns.map(({ reference, header }) => [reference, header] as const)}
    unset="no column"
    commit={(column) => edit({ splitBy: column ?? null, tests: undefined })}
  />
  {#if preview.tests.length > 1}
    <fieldset class="row">
      <legend class="small">Fit together, with shared kinetics</legend>
      {#each preview.tests as name (name)}<Check
          label={name}
          checked={choices.tests?.includes(name) ?? true}
          commit={(used) => useTest(name, used)}
        />{/each}
    </fieldset>
    {#if ui.input === 0}<button
        onclick={() => ui.attempt(async () => ui.show(await host.call('splitTest', { id: test.id }), 'Import'))}
      >
        Analyse each as its own test
      </button>{/if}
  {/if}
</section>

<style>
  section {
    gap: 0.4rem;
  }
</style>
