<script lang="ts">
  import type { AnalysisView, TestView } from '../../host/api/views';
  import SeriesForm from '../steps/choose/SeriesForm.svelte';

  let { test, analysis }: { test: TestView; analysis: AnalysisView } = $props();
</script>

<SeriesForm
  {test}
  {analysis}
  condition="Days of starvation"
  note="Pick the tests and type how long the sludge had gone without feed before each."
/>
