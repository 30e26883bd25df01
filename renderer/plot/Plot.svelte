<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isHidden, type Figure } from '../../host/api/presentation';
  import { ui } from '../state/ui.svelte';
  import { drawFigure, readOut, type Plot } from './draw-figure';
  import Legend from './Legend.svelte';
  import {
    movableRuleAt,
    moved,
    pixelOf,
    pointUnder,
    viewBetween,
    zoomed,
    type Cursor,
    type Pixel,
    type View,
  } from './navigation';
  import { paletteFor } from './palette';

  interface Props {
    figure: Figure;
    /** With this, dragging picks a range along x instead of zooming. */
    onrange?: (from: number, to: number) => void;
    onpick?: (point: Cursor) => void;
    /** Gets the index of a rule that can be moved, and where it was dragged to. */
    onmove?: (layer: number, to: number) => void;
    /** Gets a key and the place of the cursor along x, and says whether it has used the key. */
    onkey?: (key: string, at: number) => boolean;
    children?: Snippet;
    onexport?: (kind: 'svg' | 'png') => void;
  }

  let { figure, onrange, onpick, onmove, onkey, onexport, children }: Props = $props();

  const SMALLEST_DRAG = 6;
  const palette = $derived(paletteFor(ui.dark));
  const axes = $derived(JSON.stringify([figure.id, figure.x, figure.y.label]));
  // A zoom outlasts a redraw, but not a change of axes.
  let view = $derived.by((): View | undefined => void axes);
  const hiddenAtFirst = $derived(JSON.stringify(figure.layers.filter(isHidden).map(({ label }) => label)));
  let hidden = $derived<string[]>(JSON.parse(hiddenAtFirst));
  let drag = $state<{ from: Pixel; to: Pixel }>();
  let spoken = $state('');
  let cursor: Cursor | undefined;
  // svelte-ignore non_reactive_update
  let plot: Plot;

  function draw(canvas: HTMLCanvasElement): () => void {
    const drawn = (plot = drawFigure(
      canvas,
      { ...figure, x: { ...figure.x, ...view?.x }, y: { ...figure.y, ...view?.y } },
      hidden,
      palette,
    ));
    return () => drawn.destroy();
  }

  const pixel = ({ offsetX, offsetY }: MouseEvent): Pixel => ({ x: offsetX, y: offsetY });

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { from: pixel(event), to: pixel(event) };
  }

  function onpointerup(event: PointerEvent): void {
    if (!drag) return;
    const { from, to } = drag;
    drag = undefined;
    const box = viewBetween(plot, from, to);
    const rule = movableRuleAt(plot, figure, from);
    if (Math.abs(to.x - from.x) < SMALLEST_DRAG) {
      const point = pointUnder(plot, figure, event);
      if (point) onpick?.(point);
    } else if (rule !== undefined) onmove?.(rule, plot.scales.x.getValueForPixel(to.x) ?? NaN);
    else if (onrange) onrange(box.x.min, box.x.max);
    else view = { x: box.x, y: Math.abs(to.y - from.y) < SMALLEST_DRAG ? (view ?? figure).y : box.y };
  }

  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey) return;
    event.preventDefault();
    view = zoomed(plot, event.deltaY < 0 ? 1.25 : 0.8, pixel(event));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const next = moved(figure, cursor, event.key);
    if (next) read((cursor = next));
    else if (['+', '=', '-'].includes(event.key))
      view = zoomed(plot, event.key === '-' ? 0.5 : 2, cursor && pixelOf(plot, cursor));
    else if (event.key === '0') view = undefined;
    else if (event.key === 'Enter' && cursor) onpick?.(cursor);
    else if (!isUsedElsewhere(event.key)) return;
    event.preventDefault();
  }

  function isUsedElsewhere(key: string): boolean {
    const series = cursor && figure.layers[cursor.layer];
    return Boolean(cursor && series && 'x' in series && onkey?.(key, series.x[cursor.index]));
  }

  function read({ layer, index }: Cursor): void {
    const series = figure.layers[layer];
    if (series.kind !== 'line' && series.kind !== 'points') return;
    spoken = readOut(figure, series.label, series.x[index], series.y[index]);
    const active = [{ datasetIndex: layer, index }];
    plot.setActiveElements(active);
    plot.tooltip?.setActiveElements(active, { x: 0, y: 0 });
    plot.update();
  }
</script>

<figure class="card" data-figure={figure.id}>
  <figcaption class="row">
    <h3>{figure.title}</h3>
    <span class="spacer"></span>
    {#if view}<button class="small" onclick={() => (view = undefined)}>Reset zoom</button>{/if}
    <button class="quiet small" aria-label="Zoom in: {figure.title}" onclick={() => (view = zoomed(plot, 2))}>
      Zoom
    </button>
    {#if onexport}
      <button class="quiet small" aria-label="SVG of {figure.title}" onclick={() => onexport('svg')}>SVG</button>
      <button class="quiet small" aria-label="PNG of {figure.title}" onclick={() => onexport('png')}>PNG</button>
    {/if}
  </figcaption>
  <div class="area">
    <canvas
      tabindex="0"
      aria-label="{figure.title}: {figure.y.label} against {figure.x.label}. Arrow keys read out the points."
      {@attach draw}
      {onpointerdown}
      onpointermove={(event) => drag && (drag.to = pixel(event))}
      {onpointerup}
      ondblclick={() => (view = undefined)}
      {onwheel}
      {onkeydown}
    ></canvas>
    {#if drag && movableRuleAt(plot, figure, drag.from) !== undefined}
      <div class="selection" style:left="{drag.to.x}px" style:top="0" style:height="100%"></div>
    {:else if drag && Math.abs(drag.to.x - drag.from.x) >= SMALLEST_DRAG}
      <div
        class="selection"
        style:left="{Math.min(drag.from.x, drag.to.x)}px"
        style:width="{Math.abs(drag.to.x - drag.from.x)}px"
        style:top={onrange ? 0 : `${Math.min(drag.from.y, drag.to.y)}px`}
        style:height={onrange ? '100%' : `${Math.abs(drag.to.y - drag.from.y)}px`}
      ></div>
    {/if}
  </div>
  <Legend layers={figure.layers} {palette} bind:hidden />
  {#if figure.caption || figure.hint}<p class="muted small">{figure.caption} {figure.hint}</p>{/if}
  {@render children?.()}
  <p class="unseen" aria-live="polite">{spoken}</p>
</figure>

<style>
  figure {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    padding: 0.5rem 0.8rem;
  }
  figcaption {
    flex-wrap: nowrap;
    align-items: baseline;
    gap: 0.1rem;
  }
  button {
    flex: none;
    padding: 0.15rem 0.35rem;
    color: var(--muted);
  }
  .area {
    position: relative;
    flex: 1;
    min-height: 10rem;
  }
  canvas {
    position: absolute;
    inset: 0;
    cursor: crosshair;
    touch-action: pan-y;
  }
  .selection {
    position: absolute;
    border: 1px solid var(--accent);
    background: color-mix(in srgb, var(--accent) 15%, transparent);
    pointer-events: none;
  }
</style>
