<script lang="ts">
  import type { Catalogue, ImportPreview, TestView } from '../../../host/api/views';
  import { host } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';

  let { test, catalogue, preview }: { test: TestView; catalogue: Catalogue; preview: ImportPreview } = $props();

  const { analysis, reason, rival } = $derived(preview.recognised);
  const readings = $derived(
    (rival ? [{ analysis, reason }, rival] : []).map((own) => ({
      id: own.analysis,
      label: catalogue.analyses.find(({ id }) => id === own.analysis)?.label,
      why: own.reason.replace(/^.*?", because/, 'Because'),
    })),
  );
</script>

{#if test.resultVersion === 0 && readings.some(({ id }) => id === test.setup.workflow)}
  <fieldset class="caution">
    <legend>The file could be either of these. Which is it?</legend>
    {#each readings as { id, label, why } (id)}
      <label>
        <input
          type="radio"
          name="kind"
          checked={id === test.setup.workflow}
          onchange={() => ui.attempt(() => host.call('setKind', { id: test.id, workflow: id }))}
        />
        <span><strong>{label}</strong><br /><span class="small">{why}</span></span>
      </label>
    {/each}
  </fieldset>
{/if}

<style>
  fieldset {
    display: grid;
    flex: none;
    gap: 0.2rem 1rem;
  }
  legend {
    float: left;
  }
  label {
    display: flex;
    gap: 0.4rem;
    align-items: baseline;
  }
</style>
