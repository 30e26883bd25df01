<script lang="ts">
  import { addressOf, entryFrom, placeAt } from '../../../../host/api/presentation';
  import type { ImportChoices, ImportPreview, SheetRows, TestView } from '../../../../host/api/views';
  import Field from '../../../parts/Field.svelte';
  import Tabs from '../../../parts/Tabs.svelte';
  import { fetched } from '../../../state/fetched.svelte';
  import { host } from '../../../state/host.svelte';
  import { ui } from '../../../state/ui.svelte';
  import { TABLE_RESET, withCorrection, type ChoicesEditor } from '../choices';
  import type { FactsTeller } from '../vessel-edits';
  import CellActions from './CellActions.svelte';
  import { columnWidths, shownText } from './column-widths';
  import ColumnActions from './ColumnActions.svelte';
  import { blockOf, countFrom, sizeOf, type Selection } from './selection';
  import { lookOf } from './sheet-look';
  import SheetGrid from './SheetGrid.svelte';

  interface Props {
    test: TestView;
    index: number;
    preview: ImportPreview;
    choices: ImportChoices;
    teach: ChoicesEditor;
    tell: FactsTeller;
  }

  let { test, index, preview, choices, teach, tell }: Props = $props();

  /** Rows are fetched three such pages at a time. */
  const PAGE = 40;
  const readSheet = $derived(preview.sheet);
  let sheet = $derived(readSheet);
  let firstRow = $state(0);
  let chosen = $state.raw<Selection>();
  let grid = $state<SheetGrid>();
  let bar = $state<HTMLElement>();

  const pageFrom = (from: () => number): { readonly value: SheetRows | undefined } =>
    fetched(
      () => [test.inputs[index].sha256, choices.separator, sheet, from()],
      () => host.call('sheetRows', { id: test.id, input: index, sheet, from: from(), count: 3 * PAGE }),
    );
  const top = pageFrom(() => 0);
  const inView = pageFrom(() => PAGE * Math.max(Math.floor(firstRow / PAGE) - 1, 0));
  const page = $derived(inView.value);
  const look = $derived(lookOf(preview, choices, page?.sheet ?? sheet));
  const widths = $derived(columnWidths(top.value?.rows ?? [], page?.columnCount ?? 0, look));
  const selection = $derived(chosen?.sheet === page?.sheet ? chosen : undefined);
  const block = $derived(selection && page && blockOf(selection, page));
  const cell = $derived(selection && look.at(selection.focus));
  const text = $derived((selection && page?.rows[selection.focus.row - page.from]?.[selection.focus.column]) ?? '');
  const columns = $derived.by(() => {
    if (!block || (selection?.whole ? (selection.whole === 'rows') !== look.isTurned : cell?.part !== 'header'))
      return [];
    const [lines, depth] = look.isTurned
      ? [countFrom(block.top, block.bottom), block.right - block.left]
      : [countFrom(block.left, block.right), block.bottom - block.top];
    return selection?.whole || depth === 0 ? [...new Set(lines.flatMap(look.columnsAt))] : [];
  });

  /** Shows and selects a cell such as "B7" or "Info!B3". */
  export function show(reference: string): void {
    const place = placeAt(reference);
    if (!place) return;
    sheet = place.sheet ?? readSheet;
    chosen = { sheet, anchor: place, focus: place };
  }

  function correct(typed: string | undefined): Promise<unknown> | undefined {
    if (!selection) return undefined;
    const { quantity, isUsed, holdsClockTimes } = (cell?.part === 'reading' && cell.column) || {};
    const isNumeric = isUsed && !['label', 'valve', 'dose', 'dilution'].includes(quantity ?? '');
    const among = holdsClockTimes ? 'clock times' : isNumeric ? 'readings' : undefined;
    const value = typed === undefined || typed === shownText(text) ? undefined : entryFrom(typed, among);
    const place = { sheet, row: selection.focus.row + 1, column: selection.focus.column + 1, was: text };
    return teach((own) => withCorrection(own, place, value));
  }

  function beginEntry(isReplacing: boolean): void {
    const input = bar?.querySelector<HTMLInputElement>('.entry input');
    input?.focus();
    if (isReplacing) input?.select();
  }

  function endEntry({ key, target }: KeyboardEvent): void {
    if (!(target instanceof HTMLInputElement) || (key !== 'Enter' && key !== 'Escape')) return;
    if (key === 'Escape') target.value = cell?.correction ?? shownText(text);
    grid?.focus();
  }
</script>

<section class="card" aria-label="The file">
  {#if page}
    {#key page.sheet}
      <SheetGrid
        bind:this={grid}
        bind:firstRow
        bind:selection={() => selection, (own) => (chosen = own)}
        {page}
        {widths}
        {look}
        onentry={beginEntry}
      />
    {/key}
  {/if}
  <div class="bar small" bind:this={bar} role="group" aria-label="The selected cells">
    {#if selection && block}
      {#if columns.length > 0}<ColumnActions {columns} {preview} {teach} />{/if}
      {#if !selection.whole && sizeOf(block) === 1}
        <div class="entry" class:beside={columns.length > 0} role="presentation" onkeydown={endEntry}>
          {#key addressOf(selection.focus)}
            <Field
              label="Cell {addressOf(selection.focus)}"
              value={cell?.correction ?? shownText(text)}
              commit={correct}
            />
          {/key}
        </div>
      {/if}
      {#if columns.length === 0}<CellActions {selection} {block} {text} {look} {preview} {teach} {tell} />{/if}
    {:else}
      <p class="muted">
        The colours show what was understood. Click a column’s letter or a cell, or drag over a range, to say what it
        is, to correct it or to ignore it.
      </p>
    {/if}
  </div>
  {#if preview.sheets.length > 1}
    <div class="row sheets">
      <Tabs
        label="Sheets"
        tabs={preview.sheets.map((id) => ({
          id,
          title: id + (id === readSheet ? ' (read)' : preview.hiddenSheets.includes(id) ? ' (hidden)' : ''),
        }))}
        selected={sheet}
        select={(id) => ([sheet, firstRow] = [id, 0])}
      />
      {#if sheet !== readSheet}
        <button
          class="small"
          onclick={() => ui.attempt(() => teach({ ...TABLE_RESET, sheet, headerRow: undefined, excluded: undefined }))}
        >
          Take the readings from this sheet
        </button>
      {/if}
    </div>
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 14rem;
    container-type: inline-size;
    padding: 0;
    overflow: hidden;
  }
  /* After the grid for the keyboard, and above it for the eye. Its height is fixed so that a click does not move the sheet. */
  .bar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    order: -1;
    align-content: start;
    gap: 0.25rem 0.5rem;
    height: 4.5rem;
    padding: 0.4rem 0.5rem 0;
    overflow-y: auto;
    border-bottom: 1px solid var(--line);
  }
  @container (width < 42rem) {
    .bar {
      height: 6.4rem;
    }
  }
  .entry:not(.beside) {
    flex-basis: 100%;
  }
  .bar :global {
    .row {
      gap: 0.25rem;
    }
    button {
      max-width: 20rem;
      padding: 0.1rem 0.45rem;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    button[aria-pressed='true'],
    button[aria-expanded='true'] {
      border-color: var(--accent);
      background: var(--accent);
      color: var(--on-accent);
    }
    div:has(> label) {
      display: flex;
      align-items: baseline;
      gap: 0.3rem;
    }
    label {
      flex: none;
    }
    input,
    select {
      flex: none;
      width: 7rem;
      padding: 0.1rem 0.3rem;
    }
    .entry:not(.beside) input {
      width: 12rem;
    }
  }
  .sheets {
    flex: none;
    max-height: 4.6rem;
    padding: 0 0.5rem;
    overflow-y: auto;
    border-top: 1px solid var(--line);
  }
  .sheets :global([role='tablist']) {
    max-width: 100%;
    border: 0;
  }
  .sheets button {
    padding-block: 0.1rem;
  }
</style>
