<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SeriesForm from '../steps/choose/SeriesForm.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

<SeriesForm
  {test}
  {analysis}
  condition="Temperature (°C)"
  note="Pick tests of one sludge and type each one’s temperature."
  suggest={({ setup, temperature }) => (setup.settings.temperature as number | undefined) ?? temperature ?? undefined}
/>
