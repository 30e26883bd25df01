<script lang="ts">
  import type { ImportChoices, TestView } from '../../../host/api/views';
  import { pickFiles, uploadOf } from '../../state/files';
  import { host } from '../../state/host.svelte';
  import { deliver } from '../../state/test-actions';
  import { ui } from '../../state/ui.svelte';

  let { test, index, choices }: { test: TestView; index: number; choices: ImportChoices } = $props();

  const file = $derived({ id: test.id, input: index });
  const testsRead = (count: number): string =>
    count === 0
      ? 'No other file of this project has that layout and was not taught already.'
      : `${count} ${count === 1 ? 'test is' : 'tests are'} now read by that map.`;

  async function load(): Promise<void> {
    for (const picked of await pickFiles({ accept: '.json' }))
      ui.tell(testsRead(await host.call('importMap', { upload: await uploadOf(picked) })));
  }
</script>

<section class="card stack" aria-label="Map of the sheet">
  <h2>Map of the sheet</h2>
  <p class="small" class:muted={!choices.map}>
    {choices.map
      ? `This sheet is read as you taught on ${choices.map.name}.`
      : 'What you point out on the sheet is remembered once you analyse it, and used for later sheets of this layout.'}
  </p>
  <div class="row small">
    {#if choices.map}<button onclick={() => ui.attempt(() => host.call('forgetMap', file))}>
        Forget that map
      </button>{/if}
    {#if index === 0 && (host.state?.tests.length ?? 0) > 1}
      <button onclick={() => ui.attempt(async () => ui.tell(testsRead(await host.call('shareMap', { id: test.id }))))}>
        Use for the other files
      </button>
    {/if}
    <button onclick={() => ui.attempt(async () => deliver(await host.call('exportMap', file)))}>Export map</button>
    <button onclick={() => ui.attempt(load)}>Load a map…</button>
  </div>
</section>

<style>
  section {
    gap: 0.4rem;
  }
</style>
