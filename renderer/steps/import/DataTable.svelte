<script lang="ts">
  import type { ImportChoices, ImportPreview } from '../../../host/api/views';
  import { ui } from '../../state/ui.svelte';
  import { toggled, type ChoicesEditor } from './choices';

  let {
    preview,
    choices,
    edit,
    tall,
  }: { preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor; tall: boolean } = $props();

  const columns = $derived(preview.columns.slice(0, preview.rows[0].cells.length));
  const roleOf = (reference: string): string | undefined =>
    Object.entries(preview.roles).find(([, references]) => references.includes(reference))?.[0];
  const exclusionsIn = (row: number): { column?: number }[] => choices.excluded?.filter((own) => own.row === row) ?? [];
  // One checkbox takes the tab stop and the arrow keys do the rest, so that the table is not 200 stops long.
  let focused = $state(0);

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const row = event.currentTarget.closest('tr');
    const neighbour =
      event.key === 'ArrowDown'
        ? row?.nextElementSibling
        : event.key === 'ArrowUp'
          ? row?.previousElementSibling
          : undefined;
    if (!neighbour) return;
    event.preventDefault();
    neighbour.querySelector('input')?.focus();
  }
</script>

<div class="card small" class:tall>
  <table aria-label="The file's rows">
    <thead>
      <tr>
        <th scope="col">Use row</th>
        {#each columns as { reference, header } (reference)}
          <th scope="col">
            {header}
            {#if roleOf(reference)}<span>{roleOf(reference)}</span>{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each preview.rows as { number, cells }, r (number)}
        {@const excluded = exclusionsIn(number)}
        <tr>
          <th scope="row">
            <label>
              <input
                type="checkbox"
                aria-label="Use row {number}"
                tabindex={r === Math.min(focused, preview.rows.length - 1) ? 0 : -1}
                checked={excluded.length === 0}
                onfocus={() => (focused = r)}
                {onkeydown}
                onchange={() => ui.attempt(() => edit((own) => toggled(own, number)))}
              />
              {number}
            </label>
          </th>
          {#each cells as cell, c (c)}<td class:struck={excluded.some(({ column }) => (column ?? c + 1) === c + 1)}>
              {cell}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if preview.rowCount > preview.rows.length}<p class="muted">
      The first {preview.rows.length} of {preview.rowCount.toLocaleString('en-US')} rows.
    </p>{/if}
</div>

<style>
  div {
    flex: none;
    height: 24%;
    padding: 0;
    overflow: auto;
    white-space: nowrap;
  }
  .tall {
    flex: 1;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  th,
  td {
    padding-block: 0.1rem;
    vertical-align: middle;
  }
  input {
    vertical-align: middle;
  }
  span {
    padding: 0 0.4rem;
    border-radius: 1rem;
    background: var(--accent);
    color: var(--on-accent);
  }
  .struck {
    color: var(--fault);
    text-decoration: line-through;
  }
  p {
    padding: 0.3rem 0.55rem;
  }
</style>
