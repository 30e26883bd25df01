<script lang="ts">
  import type { ImportChoices, ImportPreview, TestView } from '../../../host/api/views';
  import Check from '../../parts/Check.svelte';
  import { host, settingsEditor } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import { TABLE_RESET, type ChoicesEditor } from './choices';

  let {
    test,
    preview,
    choices,
    edit,
  }: { test: TestView; preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor } = $props();

  const editSettings = settingsEditor<Record<string, unknown>>(() => test.id);
  const proposals = $derived(preview.proposals);
  const runSheets = $derived(ui.input === 0 ? preview.runSheets : []);

  async function accept({ choices: change, settings }: ImportPreview['proposals'][number]): Promise<void> {
    if (change) await edit(change.headerRow === undefined ? change : { ...TABLE_RESET, ...change });
    if (settings) await editSettings(settings);
  }

  function include(what: 'rows' | 'columns', included: boolean): Promise<unknown> {
    return edit(({ includeHidden = [] }) => {
      const next = [...includeHidden.filter((own) => own !== what), ...(included ? [what] : [])];
      return { includeHidden: next.length > 0 ? next : undefined, tests: undefined };
    });
  }
</script>

{#if proposals.length + preview.hides.length + runSheets.length > 0}
  <section class="card stack">
    <h2>Found in the file</h2>
    {#if runSheets.length > 0}
      <button class="primary" onclick={() => ui.attempt(() => host.call('readAllSheets', { id: test.id }))}>
        Read all {runSheets.length} sheets, each as a run
      </button>
    {/if}
    {#each proposals as proposal (proposal.label)}
      <button class="small" onclick={() => ui.attempt(() => accept(proposal))}>{proposal.label}</button>
    {/each}
    {#each preview.hides as what (what)}
      <Check
        label="Bring back the hidden {what}"
        checked={choices.includeHidden?.includes(what) ?? false}
        commit={(included) => include(what, included)}
      />
    {/each}
  </section>
{/if}

<style>
  button {
    text-align: left;
  }
  section {
    gap: 0.4rem;
  }
</style>
