<script lang="ts">
  import type { Component } from 'svelte';
  import type { AnalysisView, Catalogue, TestView } from '../../host/api/views';
  import SettingsForm from './choose/SettingsForm.svelte';

  let { test, analysis, catalogue }: { test: TestView; analysis: AnalysisView; catalogue: Catalogue } = $props();

  type Form = Component<{ test: TestView; analysis: AnalysisView; catalogue: Catalogue }>;

  /** An analysis whose form needs a layout of its own has one file there, named for its id. */
  const OWN_FORMS = import.meta.glob<Form>('../analyses/*.svelte', { eager: true, import: 'default' });
  const OwnForm = $derived<Form | undefined>(OWN_FORMS[`../analyses/${analysis.id}.svelte`]);
</script>

{#if OwnForm}<OwnForm {test} {analysis} {catalogue} />{:else}<SettingsForm {test} {analysis} />{/if}
