<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SettingsForm from '../steps/choose/SettingsForm.svelte';
  import TestPicker from '../steps/choose/TestPicker.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

{#if test.inputs.length === 0}
  <TestPicker
    {test}
    condition="Temperature (°C)"
    note="Pick tests of one sludge and type each one’s temperature."
    suggest={({ setup, details }) => (setup.settings.temperature as number | undefined) ?? details.temperature}
  />
{/if}
<SettingsForm {test} {analysis} />
