<script lang="ts">
  import { folded, type Figure } from '../../host/api/presentation';
  import type { Block, Section } from '../../host/api/views';
  import { ui } from '../state/ui.svelte';
  import ControlledPlot from './ControlledPlot.svelte';
  import type { Gestures } from './gestures';
  import Prose from './Prose.svelte';
  import ReportTable from './ReportTable.svelte';

  interface Props {
    section: Section;
    onexport?: (figure: string, kind: 'svg' | 'png') => void;
    gestures?: Gestures;
  }

  let { section, onexport, gestures }: Props = $props();

  const BESIDE = ['summary', 'difference', 'sludge-age'];

  const figuresAmong = (blocks: readonly Block[]): Figure[] =>
    blocks.flatMap((block) => (block.kind === 'figure' ? [block.figure] : []));

  /** The first figure of a summary or an answer, or the only one of a ranking, stands beside all the rest, whose figures come last. */
  const leading = $derived(
    BESIDE.includes(section.id) || section.blocks.filter((own) => own.kind === 'table' && own.draws).length === 1
      ? figuresAmong(section.blocks).at(0)
      : undefined,
  );
  const others = $derived(
    leading
      ? section.blocks
          .filter((block) => block.kind !== 'figure' || block.figure !== leading)
          .sort((a, b) => Number(a.kind === 'figure') - Number(b.kind === 'figure'))
      : section.blocks,
  );

  /** Neighbouring figures share a grid. */
  const runs = $derived.by(() => {
    const found: Block[][] = [];
    for (const block of others) {
      const last = found.at(-1);
      if (block.kind === 'figure' && last?.[0].kind === 'figure') last.push(block);
      else found.push([block]);
    }
    return found;
  });

  /** By figure, the row of a ranking whose model is drawn on it as well. */
  let drawn = $derived.by((): Record<string, number | undefined> => (void section.id, {}));

  function withSelection(figure: Figure): Figure {
    const [draws] = section.blocks.flatMap((own) =>
      own.kind === 'table' && own.draws?.figure === figure.id ? own.draws : [],
    );
    const added = draws?.layers[drawn[figure.id] ?? -1];
    if (!added) return figure;
    const others = figure.layers.filter((own) => !own.label || own.label !== added[0].label);
    return {
      ...figure,
      layers: [...others.map((own) => (own.kind === 'line' ? { ...own, bold: false } : own)), ...added],
    };
  }

  async function copy(text: string): Promise<void> {
    await navigator.clipboard.writeText(text);
    ui.tell('Copied.');
  }
</script>

{#snippet plot(figure: Figure)}
  <ControlledPlot
    figure={withSelection(figure)}
    {gestures}
    onexport={onexport && ((kind) => onexport(figure.id, kind))}
  />
{/snippet}

<h2><Prose text={section.lead} /></h2>
<div class:beside={leading}>
  {#if leading}<div class="leading">{@render plot(leading)}</div>{/if}
  <div class="stack">
    {#each runs as run, i (i)}
      {@const [block] = run}
      {#if block.kind === 'figure'}
        <div class="figures" class:single={run.length === 1}>
          {#each figuresAmong(run) as figure (figure.id)}{@render plot(figure)}{/each}
        </div>
      {:else if block.kind === 'table'}
        {@const id = block.draws?.figure}
        <ReportTable
          table={folded(block)}
          selected={drawn[id ?? '']}
          onselect={id === undefined
            ? undefined
            : (row) => (drawn = { ...drawn, [id]: drawn[id] === row ? undefined : row })}
        />
      {:else if block.kind === 'list'}
        <ul class={block.tone ? 'caution' : 'card'}>
          {#each block.items as item, k (k)}<li><Prose text={item} /></li>{/each}
        </ul>
      {:else if block.kind === 'code'}
        <div class="card">
          <div class="row">
            <h3>{block.title}</h3>
            <span class="spacer"></span><button class="small" onclick={() => ui.attempt(() => copy(block.text))}>
              Copy
            </button>
          </div>
          <pre>{block.text}</pre>
        </div>
      {:else}
        <p><Prose text={block.text} /></p>
      {/if}
    {/each}
  </div>
</div>

<style>
  h2 {
    margin: 0.6rem 0;
  }
  .figures {
    display: grid;
    grid-auto-rows: clamp(21rem, 50vh, 32rem);
    grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr));
    gap: 0.7rem;
  }
  .single {
    grid-auto-rows: clamp(22rem, 58vh, 44rem);
  }
  .beside {
    display: grid;
    grid-template-columns: minmax(0, 1fr) clamp(24rem, 54%, 50rem);
    align-items: start;
    gap: 0.7rem;
  }
  .leading {
    position: sticky;
    top: 0;
    display: flex;
    height: max(22rem, 100vh - var(--above-plot, 14.5rem));
  }
  .beside .stack {
    --cell-padding: 0.4rem;
    font-size: 0.93rem;
  }
  .beside .figures {
    grid-auto-rows: clamp(20rem, 36vh, 28rem);
    grid-template-columns: repeat(auto-fit, minmax(20rem, 1fr));
  }
  @media (width < 80rem) {
    .beside {
      grid-template-columns: minmax(0, 1fr);
    }
    .leading {
      position: static;
      height: 22rem;
    }
  }
  ul {
    padding-left: 1.8rem;
  }
  li + li {
    margin-top: 0.3rem;
  }
  pre {
    margin: 0.4rem 0 0;
    font-size: 0.9rem;
    overflow-wrap: anywhere;
    white-space: pre-wrap;
  }
</style>
