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

  const roleOf = (reference: string): string | undefined =>
    Object.entries(preview.roles).find(([, references]) => references.includes(reference))?.[0];
  const exclusionsIn = (row: number): { column?: number }[] => choices.excluded?.filter((own) => own.row === row) ?? [];
  // One checkbox takes the tab stop and the arrow keys do the rest, so that the table is not 200 stops long.
  let focused = $state(0);

  /** Hidden rows come back together, so the others are then excluded one by one. */
  function withRowUnhidden({ includeHidden = [], excluded = [] }: ImportChoices, row: number): Partial<ImportChoices> {
    const others = preview.hiddenRows.filter((own) => own !== row).map((own) => ({ row: own }));
    return { includeHidden: [...includeHidden, 'rows'], excluded: [...excluded, ...others] };
  }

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
        {#each preview.headings as { reference, header, hidden }, c (c)}
          <th scope="col" class:muted={hidden}>
            {header}{hidden ? ' (hidden)' : ''}
            {#if roleOf(reference)}<span>{roleOf(reference)}</span>{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each preview.rows as { number, cells, hidden }, r (number)}
        {@const excluded = exclusionsIn(number)}
        <tr class:muted={hidden}>
          <th scope="row">
            <label>
              <input
                type="checkbox"
                aria-label="Use row {number}"
                tabindex={r === Math.min(focused, preview.rows.length - 1) ? 0 : -1}
                checked={excluded.length === 0 && !hidden}
                onfocus={() => (focused = r)}
                {onkeydown}
                onchange={() =>
                  ui.attempt(() => edit((own) => (hidden ? withRowUnhidden(own, number) : toggled(own, number))))}
              />
              {number}{hidden ? ' (hidden)' : ''}
            </label>
          </th>
          {#each cells as cell, c (c)}<td
              class:struck={excluded.some(({ column }) => (column ?? c + 1) === c + 1)}
              class:muted={preview.headings[c].hidden}
            >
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
