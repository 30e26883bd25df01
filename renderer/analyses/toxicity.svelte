<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SeriesForm from '../steps/choose/SeriesForm.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

<SeriesForm
  {test}
  {analysis}
  condition="Dose"
  note="Pick the tests and type each one’s dose, with 0 for the controls."
  asksUnit
/>
