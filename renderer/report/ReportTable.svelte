<script lang="ts">
  import type { Table } from '../../host/api/views';
  import Hint from '../parts/Hint.svelte';

  /** A value, an interval or a unit is not broken over lines. */
  const SHORT = 15;

  let { table }: { table: Table } = $props();
</script>

<div class="card">
  <table>
    <caption>{table.title}</caption>
    <thead>
      <tr>
        {#each table.columns as { label, numeric, term }, c (c)}
          <th scope="col" class:numeric>
            {label}{#if term}&nbsp;<Hint {term} about={label} />{/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each table.rows as row, r (r)}
        <tr class:highlight={r === table.highlight}>
          {#each row as cell, c (c)}<td
              class:numeric={table.columns[c].numeric}
              class:long={/\S{25}/.test(cell)}
              class:short={c > 0 && cell.length <= SHORT}
            >
              {cell}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if table.note}<p class="muted small">{table.note}</p>{/if}
</div>

<style>
  div {
    overflow-x: auto;
  }
  caption {
    padding-bottom: 0.2rem;
    font-weight: 600;
    text-align: left;
  }
  td {
    white-space: pre-wrap;
  }
  .short {
    white-space: pre;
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
