<script lang="ts">
  import { on } from 'svelte/events';
  import type { ImportChoices, ImportPreview, Role } from '../../../host/api/views';
  import { ui } from '../../state/ui.svelte';
  import { toggled, withCorrection, type ChoicesEditor } from './choices';
  import DataCell from './DataCell.svelte';

  let {
    preview,
    choices,
    edit,
    labels,
    tall,
  }: {
    preview: ImportPreview;
    choices: ImportChoices;
    edit: ChoicesEditor;
    labels: Record<Role, string>;
    tall: boolean;
  } = $props();

  const ARROWS: Record<string, [number, number]> = {
    ArrowDown: [1, 0],
    ArrowUp: [-1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };

  const roleOf = (reference: string): string | undefined =>
    Object.entries(labels)
      .find(([role]) => preview.roles[role as Role]?.includes(reference))?.[1]
      .replace(/^./, (first) => first.toLowerCase());
  const exclusionsIn = (row: number): { column?: number }[] => choices.excluded?.filter((own) => own.row === row) ?? [];
  // One checkbox takes the tab stop and the arrow keys do the rest, so that the table is not 200 stops long.
  let focused = $state(0);

  /** Hidden rows come back together, so the others are then excluded one by one. */
  function withRowUnhidden({ includeHidden = [], excluded = [] }: ImportChoices, row: number): Partial<ImportChoices> {
    const others = preview.hiddenRows.filter((own) => own !== row).map((own) => ({ row: own }));
    return { includeHidden: [...includeHidden, 'rows'], excluded: [...excluded, ...others] };
  }

  function originalOf(row: number, column: number): string | undefined {
    const { corrected = [] } = choices;
    return corrected.find((own) => own.sheet === preview.sheet && own.row === row && own.column === column)?.was;
  }

  function correct(row: number, column: number, shown: string, value: number | undefined): Promise<unknown> {
    const cell = { sheet: preview.sheet, row, column, was: originalOf(row, column) ?? shown };
    return edit((own) => withCorrection(own, cell, value));
  }

  function walkWithArrows(body: HTMLTableSectionElement): () => void {
    return on(body, 'keydown', (event) => {
      const { target, key } = event;
      const cell = target instanceof HTMLElement ? target.closest<HTMLTableCellElement>('td, th') : null;
      if (!cell || !(key in ARROWS) || cell.querySelector('input:not([type=checkbox])')) return;
      const [down, across] = ARROWS[key];
      const row = body.rows.item((cell.parentElement as HTMLTableRowElement).sectionRowIndex + down);
      event.preventDefault();
      row?.cells
        .item(cell.cellIndex + across)
        ?.querySelector<HTMLElement>('input, button')
        ?.focus();
    });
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
    <tbody {@attach walkWithArrows}>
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
              <DataCell
                label="Row {number}, {preview.headings[c].header}"
                text={cell}
                original={originalOf(number, c + 1)}
                commit={(value) => correct(number, c + 1, cell, value)}
              />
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
