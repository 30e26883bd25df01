<script lang="ts">
  import type { AnalysisView, SettingGroup, TestView } from '../../../host/api/views';
  import { fetched } from '../../state/fetched.svelte';
  import { host } from '../../state/host.svelte';
  import SettingInput from './SettingInput.svelte';
  import ShapePicker from './ShapePicker.svelte';
  import { withVesselValues } from './vessel-fields';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();

  const preview = fetched(
    () => test.inputs.at(0),
    async () => (test.inputs.length > 0 ? host.call('preview', { id: test.id, input: 0 }) : undefined),
  );
  const usual = $derived(preview.value?.defaultModels ?? []);
  const groups = $derived(
    analysis.settingGroups
      .map((group) => ({
        ...group,
        fields: group.fields.filter(
          ({ name, label, onImport }) => label && !onImport && !(name === 'models' && usual.length > 0),
        ),
      }))
      .filter(({ fields }) => fields.length > 0),
  );
</script>

{#snippet body({ note, fields }: SettingGroup)}
  {#if note}<p class="muted small">{note}</p>{/if}
  <div class="fields">
    {#each fields as field (field.name)}<SettingInput {test} field={withVesselValues(field, preview.value)} />{/each}
  </div>
{/snippet}

<div class="stack form">
  {#if analysis.introduction}<p>{analysis.introduction}</p>{/if}
  {#each groups as group, i (group.title)}
    {#if i === 1 && usual.length > 0}
      <ShapePicker
        id={test.id}
        models={(host.catalogue?.models ?? []).filter(({ needsBiomass }) => !needsBiomass)}
        chosen={(test.setup.settings.models as string[] | undefined) ?? usual}
        hasBiomass={false}
      />
    {/if}
    {#if group.expert}
      <details class="card"><summary>{group.title}</summary>{@render body(group)}</details>
    {:else}
      <section class="card stack">
        <h2>{group.title}</h2>
        {@render body(group)}
      </section>
    {/if}
  {/each}
</div>
