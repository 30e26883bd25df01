<script lang="ts">
  import type { AnalysisView, SettingGroup, TestView } from '../../../host/api/views';
  import SettingInput from './SettingInput.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();

  const groups = $derived(
    analysis.settingGroups
      .map((group) => ({ ...group, fields: group.fields.filter(({ label, onImport }) => label && !onImport) }))
      .filter(({ fields }) => fields.length > 0),
  );
</script>

{#snippet body({ note, fields }: SettingGroup)}
  {#if note}<p class="muted small">{note}</p>{/if}
  <div class="fields">
    {#each fields as field (field.name)}<SettingInput {test} {field} />{/each}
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
