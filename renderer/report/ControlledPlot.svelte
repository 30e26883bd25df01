<script lang="ts">
  import type { Figure } from '../../host/api/presentation';
  import type { Cursor } from '../plot/navigation';
  import Plot from '../plot/Plot.svelte';
  import { breakAt, breaksOf, nearestSample, withBreakToggled, withEnd, withHandles, type Gestures } from './gestures';

  let {
    figure: given,
    gestures,
    onexport,
  }: { figure: Figure; gestures?: Gestures; onexport?: (kind: 'svg' | 'png') => void } = $props();

  const figure = $derived(gestures ? withHandles(given) : given);
  const phases = $derived(gestures && given.phases);
  const breaks = $derived(breaksOf(given));

  function pick({ layer, index }: Cursor): void {
    const own = figure.layers[layer];
    if (own.kind !== 'points') return;
    const place = own.places?.[index];
    if (place) gestures?.toggle(place);
    if (!own.toggles) return;
    const [{ setting }, value] = [own.toggles, own.toggles.values[index]];
    gestures?.change(({ [setting]: now = [] }) => {
      const next = now.includes(value) ? now.filter((other) => other !== value) : [...now, value];
      return { [setting]: next.length > 0 ? next : undefined };
    });
  }

  function move(layer: number, to: number): void {
    const own = figure.layers[layer];
    if (own.kind !== 'rule' || !own.moves) return;
    const { setting, values, index } = own.moves;
    const time = setting === 'activityWindow' ? nearestSample(figure, to) : breakAt(figure, to);
    gestures?.change(() => ({ [setting]: values.with(index, time).sort((a, b) => a - b) }));
  }

  /** Whether the key means something at the reading under the cursor. */
  function press(typed: string, at: number): boolean {
    const key = typed.toLowerCase();
    if (!phases || !['[', ']', 'b'].includes(key)) return false;
    const time = nearestSample(figure, at);
    const change = key === 'b' ? withBreakToggled(given, time) : withEnd(phases, key === '[' ? 0 : 1, time);
    gestures?.change(() => change);
    return true;
  }
</script>

<Plot {figure} onpick={pick} onmove={move} onkey={press} {onexport}>
  {#if phases}
    <div class="row small">
      <span class="muted">
        Drag a dashed line to move it, or reach a sample with the arrow keys and press [, ] or B.
      </span>
      <button
        class="quiet"
        onclick={() =>
          gestures?.change(() => ({
            breaks: [
              ...breaks,
              nearestSample(figure, ((phases.from + phases.to) / 2) * (figure.readings?.x ?? 1)),
            ].sort((a, b) => a - b),
          }))}
      >
        Add a break
      </button>
      {#each breaks as time, i (i)}
        <button class="quiet" onclick={() => gestures?.change(() => ({ breaks: breaks.toSpliced(i, 1) }))}>
          Remove the break at {+time.toPrecision(3)}
        </button>
      {/each}
      {#if phases.isByHand}
        <button
          class="quiet"
          onclick={() => gestures?.change(() => ({ breaks: undefined, activityWindow: undefined }))}
        >
          Find the phases again
        </button>
      {/if}
    </div>
  {/if}
</Plot>

<style>
  div {
    gap: 0 0.3rem;
  }
  button {
    min-height: 0;
    padding: 0.1rem 0.3rem;
    color: var(--accent);
  }
</style>
