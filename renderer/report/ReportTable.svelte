<script lang="ts">
  import type { Table } from '../../host/api/views';
  import Hint from '../parts/Hint.svelte';
  import Prose from './Prose.svelte';

  /** A value, an interval or a unit is not broken over lines. */
  const SHORT = 17;

  let { table }: { table: Table } = $props();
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
              {cell}{#if c === 1 && table.reasons?.[r]}&nbsp;<Hint
                  text={table.reasons[r]}
                  about="why {row[0]} is not determined"
                  label="why?"
                />{/if}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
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
