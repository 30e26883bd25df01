<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SettingsForm from '../steps/choose/SettingsForm.svelte';
  import TestPicker from '../steps/choose/TestPicker.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

{#if test.inputs.length === 0}
  <TestPicker
    {test}
    condition="Dose"
    note="Pick the tests and type each one’s dose, with 0 for the controls."
    asksUnit
  />
{/if}
<SettingsForm {test} {analysis} />
