<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import type { AnalysisView } from '../../../host/api/views';
  import SettingsForm from './SettingsForm.svelte';
  import TestPicker from './TestPicker.svelte';

  /** The form of a rate against a condition. Without a file, the rates come from tests that the user picks. */
  let { analysis, ...picker }: { analysis: AnalysisView } & ComponentProps<typeof TestPicker> = $props();
</script>

<div class="stack form">
  <p>{analysis.introduction}</p>
  {#if picker.test.inputs.length === 0}<TestPicker {...picker} />{/if}
</div>
<SettingsForm test={picker.test} analysis={{ ...analysis, introduction: undefined }} />
