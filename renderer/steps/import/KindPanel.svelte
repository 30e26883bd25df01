<script lang="ts">
  import type { Catalogue, ImportPreview, TestView } from '../../../host/api/views';
  import Choice from '../../parts/Choice.svelte';
  import { host } from '../../state/host.svelte';
  import KindQuestion from './KindQuestion.svelte';

  let { test, catalogue, preview }: { test: TestView; catalogue: Catalogue; preview: ImportPreview } = $props();

  const { workflow } = $derived(test.setup);
  const { analysis: likeliest, alternatives, reason } = $derived(preview.recognised);
  const suited = $derived([likeliest, workflow, 'rates', ...alternatives]);
  const kinds = $derived(
    catalogue.analyses
      .filter(({ id }) => id in catalogue.roles)
      .map(({ id, label }) => [id, label + (suited.includes(id) ? '' : ' (needs other columns)')] as const),
  );
</script>

<section class="card stack">
  <Choice
    label="Analysis"
    value={workflow}
    options={kinds}
    commit={(chosen = likeliest) => host.call('setKind', { id: test.id, workflow: chosen })}
  />
  {#if workflow === likeliest}<p class="muted small">{reason}</p>{/if}
  <KindQuestion {test} {catalogue} {preview} />
</section>

<style>
  section {
    gap: 0.3rem;
    padding-block: 0.4rem 0.6rem;
  }
</style>
