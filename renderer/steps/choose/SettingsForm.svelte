<script lang="ts">
  import type { AnalysisView, SettingGroup, TestView } from '../../../host/api/views';
  import { fetched } from '../../state/fetched.svelte';
  import { host } from '../../state/host.svelte';
  import SettingInput from './SettingInput.svelte';
  import { withSludgeUnit } from './sludge-field';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();

  const preview = fetched(
    () => test.inputs.at(0),
    async () => (test.inputs.length > 0 ? host.call('preview', { id: test.id, input: 0 }) : undefined),
  );
  const groups = $derived(
    analysis.settingGroups
      .map((group) => ({ ...group, fields: group.fields.filter(({ label, onImport }) => label && !onImport) }))
      .filter(({ fields }) => fields.length > 0),
  );
</script>

{#snippet body({ note, fields }: SettingGroup)}
  {#if note}<p class="muted small">{note}</p>{/if}
  <div class="fields">
    {#each fields as field (field.name)}<SettingInput {test} field={withSludgeUnit(field, preview.value)} />{/each}
  </div>
{/snippet}

<div class="stack form">
  {#if analysis.introduction}<p>{analysis.introduction}</p>{/if}
  {#each groups as group (group.title)}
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
