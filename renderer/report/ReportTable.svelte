<script lang="ts">
  import type { Table } from '../../host/api/views';
  import Hint from '../parts/Hint.svelte';
  import Prose from './Prose.svelte';

  /** A value, an interval or a unit is not broken over lines. */
  const SHORT = 17;

  /** With `onselect`, the first cell of each row is a button. */
  let { table, selected, onselect }: { table: Table; selected?: number; onselect?: (row: number) => void } = $props();
  const isFolded = $derived(table.columns.some(({ startsRun }) => startsRun));
</script>

<div class="card">
  <table>
    <caption>{table.title}</caption>
    <thead>
      <tr>
        {#each table.columns as { label, numeric, term, startsRun }, c (c)}
          <th scope="col" class:numeric class:run={startsRun} class:short={label.length <= SHORT && !isFolded}>
            {label}{#if term}&nbsp;<Hint {term} about={label} />{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as row, r (r)}
        <tr class:highlight={[table.highlight].flat().includes(r)}>
          {#each row as cell, c (c)}<td
              class:numeric={table.columns[c].numeric}
              class:long={/\S{25}/.test(cell)}
              class:short={cell.length <= SHORT}
              class:run={table.columns[c].startsRun}
            >
              {#if c === 0 && onselect}<button
                  class="quiet"
                  aria-pressed={selected === r}
                  title="Draw it"
                  onclick={() => onselect(r)}
                >
                  {cell}
                </button>{:else}{cell}{/if}{#if c === 1 && table.reasons?.[r]}&nbsp;<Hint
                  text={table.reasons[r]}
                  about="why {row[0]} is not determined"
                  label="why?"
                />{/if}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if table.missing?.length}
    <p class="small">
      Not determined:
      {#each table.missing as { text, reason }, i (i)}
        <Prose {text} />{#if reason}&nbsp;<Hint
            text={reason}
            about="why {text} is not determined"
            label="why?"
          />{/if}{i + 1 < table.missing.length ? '; ' : ''}
      {/each}
    </p>
  {/if}
  {#if onselect}<p class="muted small">Select a model to draw it.</p>{/if}
  {#if table.note}<p class="muted small"><Prose text={table.note} /></p>{/if}
</div>

<style>
  div {
    overflow-x: auto;
  }
  /* Figures that stand a screen apart cannot be read along their row. */
  table {
    width: auto;
    min-width: min(100%, 48rem);
  }
  th,
  td {
    padding-inline: var(--cell-padding, 0.9rem);
  }
  caption {
    padding-bottom: 0.2rem;
    font-weight: 600;
    text-align: left;
  }
  td {
    white-space: pre-wrap;
  }
  td.short {
    white-space: pre;
  }
  th.short {
    white-space: nowrap;
  }
  td > button[aria-pressed] {
    min-height: 0;
    margin-left: -0.4rem;
    padding: 0 0.4rem;
    color: var(--accent);
    font: inherit;
  }
  td > button[aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  .run {
    border-left: 1px solid var(--edge);
  }
  .long {
    overflow-wrap: anywhere;
  }
  .numeric {
    text-align: right;
  }
  .highlight {
    background: var(--shade);
    font-weight: 600;
  }
  p {
    margin-top: 0.4rem;
  }
</style>
