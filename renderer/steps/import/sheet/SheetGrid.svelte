<script lang="ts">
  import { bisectRight, cumsum } from 'd3-array';
  import { tick, untrack } from 'svelte';
  import { columnLetters, isWithin, type CellPlace } from '../../../../host/api/presentation';
  import type { SheetRows } from '../../../../host/api/views';
  import LineLabel from './LineLabel.svelte';
  import { blockOf, countFrom, movedBy, type Selection } from './selection';
  import type { SheetLook } from './sheet-look';
  import SheetCell from './SheetCell.svelte';

  interface Props {
    /** The rows that have been fetched. */
    page: SheetRows;
    widths: number[];
    look: SheetLook;
    selection: Selection | undefined;
    /** The first row in view. */
    firstRow: number;
    /** A key that begins to correct the cell. */
    onentry: (isReplacing: boolean) => void;
  }

  let { page, widths, look, selection = $bindable(), firstRow = $bindable(), onentry }: Props = $props();

  /** In pixels. A browser lays out nothing taller than the last, so a longer log scrolls faster. */
  const [ROW, OVERSCAN, TALLEST] = [22, 600, 30e6];
  const id = $props.id();
  let frame = $state<HTMLElement>();
  let grid = $state<HTMLElement>();
  let [scrollTop, scrollLeft, frameWidth] = $state([0, 0, 0]);
  let isDragging = false;

  const rowHead = $derived(look.isTurned ? 200 : 16 + 8 * Math.max(String(page.rowCount).length, 2));
  const scale = $derived(Math.min(1, TALLEST / (ROW * page.rowCount)));
  const above = $derived(Math.max(ROW * page.from + scrollTop - scrollTop / scale, 0));
  const below = $derived(Math.max(scale * ROW * page.rowCount - above - ROW * page.rows.length, 0));
  const lefts = $derived([0, ...cumsum(widths)]);
  const columns = $derived(
    countFrom(
      Math.max(bisectRight(lefts, scrollLeft - OVERSCAN) - 1, 0),
      Math.min(bisectRight(lefts, scrollLeft + frameWidth + OVERSCAN), widths.length - 1),
    ),
  );
  const extent = $derived({ rowCount: page.rowCount, columnCount: widths.length });
  const block = $derived(selection && blockOf(selection, extent));
  const idOf = ({ row, column }: CellPlace): string => `${id}-${row}-${column}`;

  export function focus(): void {
    grid?.focus({ preventScroll: true });
  }

  function onscroll({ currentTarget }: { currentTarget: HTMLElement }): void {
    ({ scrollTop, scrollLeft } = currentTarget);
    firstRow = Math.floor(scrollTop / scale / ROW);
  }

  $effect(() => {
    const { focus: place, whole } = selection ?? {};
    if (!place || whole) return;
    void untrack(tick).then(() => {
      const cell = document.getElementById(idOf(place));
      if (cell) cell.scrollIntoView({ block: 'nearest', inline: 'nearest' });
      else frame?.scrollTo({ top: scale * ROW * (place.row - 3), left: lefts[place.column] - frameWidth / 2 });
    });
  });

  function pointAt({ target, shiftKey, buttons, type }: MouseEvent): void {
    const isPress = type === 'mousedown';
    isDragging = buttons === 1 && (isPress || isDragging);
    const cell = isDragging && target instanceof Element ? target.closest('[aria-colindex]') : null;
    if (!cell) return;
    // An entry that is being typed is committed by this, before its cell is left.
    focus();
    const [row, column] = [Number(cell.parentElement?.ariaRowIndex) - 2, Number(cell.ariaColIndex) - 2];
    const place = { row: Math.max(row, 0), column: Math.max(column, 0) };
    const whole = row < 0 ? 'columns' : column < 0 ? 'rows' : undefined;
    selection =
      selection && (shiftKey || !isPress)
        ? { ...selection, focus: place }
        : { sheet: page.sheet, anchor: place, focus: place, whole };
  }

  function onkeydown(event: KeyboardEvent): void {
    const start = { row: firstRow, column: 0 };
    const moved = movedBy(event, selection ?? { sheet: page.sheet, anchor: start, focus: start }, extent);
    const isCharacter = event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey;
    if (moved) selection = selection ? moved : { sheet: page.sheet, anchor: start, focus: start };
    else if (event.key === 'Escape') selection = undefined;
    else if (isCharacter || event.key === 'Enter' || event.key === 'F2') onentry(event.key !== 'F2');
    if (moved || event.key === 'Enter') event.preventDefault();
  }
</script>

<div bind:this={frame} bind:clientWidth={frameWidth} {onscroll}>
  <!-- svelte-ignore a11y_mouse_events_have_key_events -->
  <table
    bind:this={grid}
    role="grid"
    tabindex="0"
    aria-label="The sheet"
    aria-multiselectable="true"
    aria-rowcount={page.rowCount + 1}
    aria-colcount={widths.length + 1}
    aria-activedescendant={selection && idOf(selection.focus)}
    style:width="{rowHead + (lefts.at(-1) ?? 0)}px"
    style:--row="{ROW}px"
    onmousedown={pointAt}
    onmouseover={pointAt}
    {onkeydown}
  >
    <colgroup>
      <col style:width="{rowHead}px" />
      <col style:width="{lefts[columns[0]]}px" />
      {#each columns as column (column)}<col style:width="{widths[column]}px" />{/each}
      <col />
    </colgroup>
    <thead>
      <tr aria-rowindex="1">
        <th scope="col"><span class="unseen">Row</span></th>
        <td aria-hidden="true"></td>
        {#each columns as column (column)}
          <th
            scope="col"
            aria-colindex={column + 2}
            data-column={columnLetters(column)}
            class:chosen={block && column >= block.left && column <= block.right}
          >
            {columnLetters(column)}{page.hiddenColumns.includes(column) ? ' (hidden)' : ''}
            {#if !look.isTurned}<LineLabel columns={look.columnsAt(column)} />{/if}
          </th>
        {/each}
        <td aria-hidden="true"></td>
      </tr>
    </thead>
    <tbody>
      <tr aria-hidden="true" style:height="{above}px"></tr>
      {#each page.rows as cells, i (page.from + i)}
        {@const row = page.from + i}
        <tr aria-rowindex={row + 2}>
          <th scope="row" aria-colindex="1" class:chosen={block && row >= block.top && row <= block.bottom}>
            {row + 1}
            {#if look.isTurned}<LineLabel columns={look.columnsAt(row)} />{/if}
          </th>
          <td aria-hidden="true"></td>
          {#each columns as column (column)}
            <SheetCell
              id={idOf({ row, column })}
              place={{ row, column }}
              text={cells[column] ?? ''}
              look={look.at({ row, column })}
              isSelected={block !== undefined && isWithin(block, row, column)}
              isFocus={!selection?.whole && selection?.focus.row === row && selection.focus.column === column}
              isHidden={page.hiddenRows.includes(row) || page.hiddenColumns.includes(column)}
              mayRunOn={!cells[column + 1]}
            />
          {/each}
        </tr>
      {/each}
      <tr aria-hidden="true" style:height="{below}px"></tr>
    </tbody>
  </table>
</div>

<style>
  div {
    position: relative;
    flex: 1;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
  }
  div:has(table:focus-visible) {
    outline: 2px solid var(--accent);
    outline-offset: -1px;
  }
  table {
    min-width: 100%;
    border-collapse: separate;
    border-spacing: 0;
    outline: none;
    font-size: 0.88rem;
    table-layout: fixed;
    white-space: nowrap;
    user-select: none;
  }
  tbody tr {
    height: var(--row);
  }
  th,
  td {
    padding: 0;
    border: 0;
  }
  th,
  thead td {
    position: sticky;
    z-index: 1;
    overflow: hidden;
    background: var(--ground);
    box-shadow: inset -1px -1px var(--line);
  }
  th {
    padding: 0 0.25rem;
    cursor: pointer;
  }
  thead th,
  thead td {
    top: 0;
    z-index: 2;
    text-align: center;
  }
  tbody th {
    --label-display: inline;
    left: 0;
    vertical-align: middle;
  }
  .chosen {
    background: var(--line);
    color: var(--ink);
  }
</style>
