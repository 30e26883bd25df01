<script lang="ts">
  import type { AppState, TestView } from '../../host/api/views';
  import { PLANT_QUESTIONS, ui, type PlantQuestion } from '../state/ui.svelte';

  let { state }: { state: AppState } = $props();

  function statusOf({ id, stale, resultVersion, date }: TestView): string {
    if (state.running?.id === id) return 'Running…';
    return stale ? 'Out of date' : resultVersion > 0 ? (date ?? 'Analysed') : 'Not analysed';
  }
</script>

<nav aria-label="Project">
  <button class="quiet" aria-current={!ui.test && !(ui.screen in PLANT_QUESTIONS)} onclick={() => ui.show('start')}>
    {state.tests.length > 0 ? 'Add a test' : 'Start'}
  </button>
  {#if state.tests.length > 0}
    {#each Object.entries(PLANT_QUESTIONS) as [page, question] (page)}
      <button class="quiet" aria-current={ui.screen === page} onclick={() => ui.show(page as PlantQuestion)}>
        {question}
      </button>
    {/each}
    <hr />
  {/if}
  {#each state.tests as test (test.id)}
    <button class="quiet" aria-current={ui.screen === test.id} title={test.name} onclick={() => ui.show(test.id)}>
      <span class="name">{test.name}</span>
      <span class="muted small">{statusOf(test)}</span>
      {#if test.alarm}<strong class="alarm small">{test.alarm}</strong>{/if}
    </button>
  {/each}
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    gap: 0.15rem;
    padding: 0.5rem;
    overflow-y: auto;
    border-right: 1px solid var(--line);
    background: var(--surface);
  }
  button {
    flex: none;
    padding: 0.4rem 0.6rem;
    text-align: left;
  }
  button[aria-current='true'] {
    background: var(--shade);
    box-shadow: inset 3px 0 var(--accent);
  }
  .name {
    display: block;
    max-height: 3lh;
    overflow: hidden;
    overflow-wrap: anywhere;
  }
  .alarm {
    display: block;
    color: var(--fault);
  }
  hr {
    width: 100%;
    margin: 0.2rem 0;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
