<script lang="ts">
  import type { Layer } from '../../host/api/presentation';
  import { paint, type Palette } from './palette';

  let { layers, palette, hidden = $bindable() }: { layers: Layer[]; palette: Palette; hidden: string[] } = $props();

  const MARKERS = {
    circle: 'M9.5 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0',
    triangle: 'M13 2l4 8h-8z',
    wedge: 'M13 10l4-8h-8z',
    square: 'M10 3h6v6h-6z',
    diamond: 'M13 1.5l4.5 4.5l-4.5 4.5l-4.5-4.5z',
    cross: 'M13 4.6l3.2-3.2l1.4 1.4l-3.2 3.2l3.2 3.2l-1.4 1.4l-3.2-3.2l-3.2 3.2l-1.4-1.4l3.2-3.2l-3.2-3.2l1.4-1.4z',
    ring: 'M7.5 6a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0M9 6a4 4 0 1 1 8 0a4 4 0 1 1-8 0',
  };

  function toggle(label: string): void {
    hidden = hidden.includes(label) ? hidden.filter((own) => own !== label) : [...hidden, label];
  }
</script>

<div>
  {#each layers as layer, i (i)}
    {#if layer.label}
      {@const label = layer.label}
      <button class="quiet small" aria-pressed={!hidden.includes(label)} onclick={() => toggle(label)}>
        <svg width="26" height="12" aria-hidden="true">
          {#if layer.kind === 'line'}
            <path
              d="M0 6h26"
              stroke={paint(layer.colour, palette)}
              stroke-width={layer.bold ? 2.3 : 1.5}
              stroke-dasharray={layer.dash?.join(' ')}
            />
          {:else if layer.kind === 'points'}
            <path d={MARKERS[layer.marker ?? 'circle']} fill={paint(layer.colour, palette)} />
          {:else if layer.kind === 'rule'}
            <path d="M0 6h26" stroke={palette.muted} stroke-dasharray="4 4" />
          {:else}
            <rect
              width="26"
              height="12"
              fill={layer.kind === 'band' ? `${paint(layer.colour, palette)}30` : palette.shade}
              stroke={palette.grid}
            />
          {/if}
        </svg>
        {label}
      </button>
    {/if}
  {/each}
</div>

<style>
  div {
    display: flex;
    flex-wrap: wrap;
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.3rem;
    padding: 0.15rem 0.4rem;
    text-align: left;
  }
  button[aria-pressed='false'] {
    color: var(--muted);
    text-decoration: line-through;
  }
  svg {
    flex: none;
  }
</style>
