<script lang="ts">
  import type { AppState, Catalogue } from '../../host/api/views';
  import { openKnownProject, recover } from '../state/project-actions';
  import { beginTest, compareExample, importFiles } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import TestCard from './TestCard.svelte';

  let { state, catalogue }: { state: AppState; catalogue: Catalogue } = $props();
  const examples = $derived(catalogue.examples.filter(({ forValidation }) => !forValidation));
</script>

<div class="page">
  <div class="stack">
    {#each state.recoverable as { key, name, time } (key)}
      <div class="caution row">
        <p class="spacer">Unsaved work on “{name}” was kept from {new Date(time).toLocaleString()}.</p>
        <button class="primary" onclick={() => ui.attempt(() => recover(key, true))}>Recover</button>
        <button onclick={() => ui.attempt(() => recover(key, false))}>Delete</button>
      </div>
    {/each}

    <div class="card drop stack">
      <h1>Bring a test on your sludge</h1>
      <p class="muted">
        Drop a file or a folder here as the lab saved it (CSV, text, xlsx, xls or ods), or copy cells in a spreadsheet
        and paste them with Ctrl+V. Rateshape measures the rate, checks the test, and shows which rate law the readings
        support.
      </p>
      <div class="row">
        <button class="primary" onclick={() => ui.attempt(() => importFiles())}>Choose a file…</button>
        <button onclick={() => ui.attempt(compareExample)}>Compare rate laws and shapes, on an example</button>
        {#each catalogue.analyses.filter(({ withoutFile, drawsOnTests }) => withoutFile && (!drawsOnTests || state.tests.length > 0)) as { id, withoutFile } (id)}
          <button onclick={() => ui.attempt(() => beginTest({ workflow: id }))}>{withoutFile}</button>
        {/each}
      </div>
    </div>

    {#if state.projects.length > 0}
      <h2>Recent projects</h2>
      <div class="tiles">
        {#each state.projects as { name, path } (path)}
          <button onclick={() => ui.attempt(() => openKnownProject(path))}>
            <strong>{name}</strong><span class="muted small">{path}</span>
          </button>
        {/each}
      </div>
    {/if}

    <h2>Or click a test to open its simulated example</h2>
    <div class="groups">
      {#each new Set(examples.map(({ group }) => group)) as group (group)}
        <section class="card">
          <h3>{group}</h3>
          {#each examples.filter((own) => own.group === group) as example (example.id)}<TestCard {example} />{/each}
        </section>
      {/each}
    </div>
  </div>
</div>

<style>
  .page {
    overflow-y: auto;
    padding: 1rem 1.5rem;
  }
  .page > div {
    max-width: 82rem;
    margin: auto;
  }
  .drop .row {
    justify-content: center;
  }
  .drop {
    align-items: center;
    padding: 0.9rem 1rem;
    border: 2px dashed var(--line);
    text-align: center;
  }
  h1 {
    font-size: 1.45rem;
  }
  h2 {
    margin-top: 0.6rem;
  }
  .groups {
    columns: 19rem;
    column-gap: 0.7rem;
  }
  .groups section {
    margin-bottom: 0.7rem;
    padding: 0.6rem 0.3rem 0.3rem;
    break-inside: avoid;
  }
  h3 {
    padding: 0 0.8rem 0.2rem;
    color: var(--accent);
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr));
    gap: 0.7rem;
  }
  .tiles > button {
    display: flex;
    flex-direction: column;
    padding: 0.7rem 0.9rem;
    border-radius: 8px;
    overflow-wrap: anywhere;
    text-align: left;
  }
</style>
