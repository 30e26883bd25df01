<script lang="ts">
  import type { TestView } from '../../../host/api/views';
  import TypedReadings from '../../screens/TypedReadings.svelte';
  import { host } from '../../state/host.svelte';
  import { TYPED_ENDING } from '../../state/typed-drafts';
  import { ui } from '../../state/ui.svelte';

  let { test, index }: { test: TestView; index: number } = $props();

  const { name, sha256, use, choices } = $derived(test.inputs[index]);
  let given = $state.raw<string[][]>();

  /** With the corrections written in, since they are the user's own readings too. */
  async function open(): Promise<void> {
    const fetch = (from: number): Promise<string[][]> =>
      host
        .call('sheetRows', { id: test.id, input: index, sheet: '', from, count: 500 })
        .then(async ({ rows, rowCount }) =>
          from + rows.length < rowCount ? [...rows, ...(await fetch(from + 500))] : rows,
        );
    const rows = await fetch(0);
    for (const { row, column, value } of choices.corrected ?? []) rows[row - 1][column - 1] = String(value);
    given = rows;
  }
</script>

{#if name.endsWith(TYPED_ENDING)}
  <div><button class="small" onclick={() => ui.attempt(open)}>Add to the typed readings</button></div>
{/if}
{#if given}
  {@const [id, replaces, own] = [test.id, index, use]}
  <TypedReadings
    title={name.slice(0, -TYPED_ENDING.length)}
    draftKey={sha256}
    {given}
    use={(source) => host.call('addInput', { id, source, use: own, replaces })}
    onclose={() => (given = undefined)}
  />
{/if}
