<script lang="ts">
  import type { ColumnView } from '../../../../host/api/views';
  import { hueOf, labelOf } from './sheet-look';

  /** Several, where one column of the sheet holds several quantities in turn. */
  let { columns }: { columns: ColumnView[] } = $props();

  const used = $derived(columns.filter(({ isUsed }) => isUsed));
  const shown = $derived(used.length > 0 ? used : columns.slice(0, 1));
  const label = $derived(shown.map(labelOf).join(', '));
  const detail = $derived([used.at(0)?.vessel, used.at(0)?.unit].filter(Boolean).join(', '));
</script>

{#if shown.length > 0}
  <span class="label" class:used={used.length > 0} style:--hue={hueOf(shown[0])} title={label}>{label}</span>
  <span class="detail" title={detail}>{detail}</span>
{/if}

<style>
  span {
    display: var(--label-display, block);
    overflow: hidden;
    font-size: 0.78rem;
    line-height: 1.25;
    text-overflow: ellipsis;
  }
  .label {
    padding: 0 0.3rem;
    border-radius: 0.6rem;
  }
  .used {
    background: light-dark(oklch(0.44 0.1 var(--hue)), oklch(0.82 0.09 var(--hue)));
    color: var(--on-accent);
    font-weight: 600;
  }
</style>
