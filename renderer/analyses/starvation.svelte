<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SettingsForm from '../steps/choose/SettingsForm.svelte';
  import TestPicker from '../steps/choose/TestPicker.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

{#if test.inputs.length === 0}
  <TestPicker
    {test}
    condition="Days of starvation"
    note="Pick the tests and type how long the sludge had gone without feed before each."
  />
{/if}
<SettingsForm {test} {analysis} />
