<script lang="ts">
  import type { Catalogue } from '../../../host/api/views';
  import Hint from '../../parts/Hint.svelte';
  import { settingsEditor } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import ModelChoice from './ModelChoice.svelte';

  interface Props {
    id: number;
    models: Catalogue['models'];
    chosen: readonly string[];
    hasBiomass: boolean;
  }

  let { id, models, chosen, hasBiomass }: Props = $props();

  const edit = settingsEditor<{ models?: string[] }>(() => id);
  const shapes = $derived(models.filter(({ spline }) => spline));

  function pathOf(sketch: readonly number[]): string {
    return sketch.map((rate, i) => `${i === 0 ? 'M' : 'L'}${4 + (112 * i) / sketch.length} ${52 - 46 * rate}`).join('');
  }

  function choose(model: string, used: boolean): void {
    const next = (current = chosen): string[] =>
      models.map((own) => own.id).filter((own) => (own === model ? used : current.includes(own)));
    void ui.attempt(() => edit((current) => ({ models: next(current.models) })));
  }
</script>

<section class="card stack">
  <h2>Shapes and rate laws to compare</h2>
  <p class="muted small">
    Each picture shows the rate against the concentration. A spline <Hint term="spline" about="Spline" /> assumes only that
    shape, and a library law assumes a formula too. The usual ones for these readings are ticked.
  </p>
  <div class="shapes">
    {#each shapes as shape (shape.id)}
      {@const own = [shape, ...models.filter(({ spline, course }) => !spline && course === shape.course)]}
      <fieldset class:used={own.some((model) => chosen.includes(model.id))}>
        <legend>{shape.course}</legend>
        <svg viewBox="0 0 120 56" aria-hidden="true">
          <path d="M4 2V52H120" fill="none" stroke="currentColor" opacity="0.3" />
          <path d={pathOf(shape.sketch)} fill="none" stroke={shape.style.colour} stroke-width="2.5" />
        </svg>
        {#each own as model (model.id)}
          {@const checked = chosen.includes(model.id)}
          <ModelChoice
            {model}
            {checked}
            disabled={checked ? chosen.length === 1 : model.needsBiomass && !hasBiomass}
            onchange={(used) => choose(model.id, used)}
          />
        {/each}
      </fieldset>
    {/each}
  </div>
</section>

<style>
  .shapes {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
  }
  fieldset {
    flex: 1 1 0;
    min-width: min-content;
    padding: 0.4rem 0.5rem;
    font-size: 0.95rem;
    border: 1px solid var(--line);
    border-radius: 6px;
  }
  .used {
    border-color: var(--accent);
  }
  legend {
    float: left;
    width: 100%;
    min-height: 2lh;
    line-height: 1.2;
  }
  svg {
    display: block;
    clear: left;
    width: 8rem;
    margin-bottom: 0.3rem;
  }
</style>
