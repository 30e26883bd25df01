<script lang="ts">
  import { addressOf, type CellPlace } from '../../../../host/api/presentation';
  import { shownText } from './column-widths';
  import { hueOf, type CellLook } from './sheet-look';

  interface Props {
    id: string;
    place: CellPlace;
    text: string;
    look: CellLook;
    isSelected: boolean;
    isFocus: boolean;
    isHidden: boolean;
    /** Its neighbour is empty. */
    mayRunOn: boolean;
  }

  let { id, place, text, look, isSelected, isFocus, isHidden, mayRunOn }: Props = $props();

  const { part, column, fact, isAsked, isLeftOut, correction } = $derived(look);
  const title = $derived(
    [
      text.length > 20 && text,
      fact && `The ${fact.name}${fact.vessels.some(Boolean) ? ` of ${fact.vessels.join(', ')}` : ''}`,
      isAsked && 'There is a question about this cell',
      isLeftOut && 'Left out',
      isHidden && 'Hidden in the workbook',
      part === 'ignored' && 'Ignored',
      part === 'aside' && 'Beside the table, and not taken for readings',
    ].filter(Boolean),
  );
</script>

<td
  {id}
  role="gridcell"
  aria-selected={isSelected}
  aria-colindex={place.column + 2}
  data-cell={addressOf(place)}
  title={title.join('. ') || undefined}
  class={[part, { used: column?.isUsed, asked: isAsked, out: isLeftOut, hidden: isHidden, focus: isFocus }]}
  class:runs-on={mayRunOn && !part && text !== ''}
  style:--hue={column && hueOf(column)}
>
  {#if correction === undefined}{shownText(text)}{:else}<s>{shownText(text)}</s> <strong>{correction}</strong>{/if}
  {#if isAsked}<span class="tag">?</span>{:else if part === 'fact'}<span class="tag">{fact?.name}</span>{/if}
</td>

<style>
  td {
    position: relative;
    padding: 0 0.4rem;
    overflow: hidden;
    border: 0;
    box-shadow: inset -1px -1px var(--shade);
    text-overflow: ellipsis;
    vertical-align: middle;
    cursor: cell;
    scroll-margin: 3.6rem 0 0.2rem 3rem;
  }
  .runs-on {
    overflow: visible;
  }
  .used {
    background: light-dark(oklch(0.96 0.03 var(--hue)), oklch(0.3 0.035 var(--hue)));
  }
  .header {
    font-weight: 600;
  }
  .header.used {
    background: light-dark(oklch(0.9 0.06 var(--hue)), oklch(0.36 0.06 var(--hue)));
  }
  .fact {
    background: light-dark(#e1f3e4, #1f3a27);
  }
  .aside,
  .ignored,
  .hidden,
  .reading:not(.used) {
    color: var(--muted);
  }
  .aside,
  .ignored {
    background: var(--shade);
  }
  .hidden {
    font-style: italic;
  }
  .ignored,
  .out {
    text-decoration: line-through;
  }
  .out {
    color: var(--fault);
  }
  .asked {
    background: var(--caution);
    box-shadow: inset 0 0 0 1px light-dark(#b07800, #d9a83c);
  }
  [aria-selected='true']::after {
    position: absolute;
    inset: 0;
    background: color-mix(in srgb, var(--accent) 12%, transparent);
    content: '';
  }
  .focus::after {
    border: 2px solid var(--accent);
  }
  .tag {
    padding: 0 0.3rem;
    border-radius: 0.6rem;
    background: light-dark(#23683a, #8fd3a4);
    color: var(--on-accent);
    font-size: 0.75rem;
    font-weight: 500;
  }
  .asked .tag {
    background: light-dark(#7d5500, #e6bd62);
  }
</style>
