<script lang="ts">
  import type { ImportChoices, ImportPreview } from '../../../host/api/views';
  import { ui } from '../../state/ui.svelte';
  import type { ChoicesEditor } from './choices';
  import SaturationFields from './SaturationFields.svelte';

  interface Props {
    preview: ImportPreview;
    choices: ImportChoices;
    teach: ChoicesEditor;
    show: (cell: string) => void;
    readAllSheets: () => Promise<unknown>;
  }

  let { preview, choices, teach, show, readAllSheets }: Props = $props();
</script>

{#snippet buttons(answers: ImportPreview['answers'])}
  {#each answers as { label, choices: answer } (label)}
    <button class="small" onclick={() => ui.attempt(() => teach(answer))}>{label}</button>
  {/each}
{/snippet}

{#if preview.problem || preview.map?.doubts.length}
  <section class="caution stack" aria-label="Questions">
    {#if preview.problem}
      <p role="alert">{preview.problem}</p>
      {#if preview.inPerCent}<SaturationFields {choices} edit={teach} />{/if}
      {#if preview.answers.length > 0}<div class="row">{@render buttons(preview.answers)}</div>{/if}
    {/if}
    {#each preview.map?.doubts ?? [] as { about, text, cells, answers } (text)}
      <div class="row" role="group" aria-label={text}>
        <p>{text}</p>
        <span class="row">
          {#if about === 'sheets'}<button class="small" onclick={() => ui.attempt(readAllSheets)}>Yes</button>{/if}
          {@render buttons(answers)}
          {#if cells.length > 0}<button class="quiet small" onclick={() => show(cells[0])}>Show {cells[0]}</button>{/if}
        </span>
      </div>
    {/each}
  </section>
{/if}

<style>
  section {
    flex: none;
    gap: 0.3rem;
    max-height: 11rem;
    overflow-y: auto;
  }
  .row {
    gap: 0.1rem 0.4rem;
  }
  button {
    padding: 0.1rem 0.55rem;
  }
  .quiet {
    text-decoration: underline;
  }
</style>
