<script lang="ts">
  import icon from '../../assets/icon.svg';
  import type { AppState } from '../../host/api/views';
  import { perform } from '../state/commands';
  import { typing } from '../state/typing.svelte';
  import { ui } from '../state/ui.svelte';

  let { state }: { state: AppState } = $props();
  const dirty = $derived(state.dirty || typing.unsaved);
</script>

<header>
  <img src={icon} alt="" width="24" height="24" />
  <strong>Rateshape</strong>
  <span class="muted name">{state.projectName ?? 'Untitled project'}{dirty ? ' (unsaved changes)' : ''}</span>
  <button class="quiet" onclick={() => perform('new')}>New</button>
  <button class="quiet" onclick={() => perform('open')}>Open…</button>
  <button class="quiet" onclick={() => perform('save')} disabled={state.tests.length === 0 && !dirty}> Save </button>
  <button class="quiet" onclick={() => perform('save-as')} disabled={state.tests.length === 0}>Save as…</button>
  <button class="quiet" onclick={() => perform('undo')} disabled={!state.canUndo}>Undo</button>
  <button class="quiet" onclick={() => perform('redo')} disabled={!state.canRedo}>Redo</button>
  <button class="quiet" onclick={() => ui.toggleTheme()}>{ui.dark ? 'Light' : 'Dark'} theme</button>
  <button class="quiet" onclick={() => perform('help')}>Help</button>
</header>

<style>
  header {
    display: flex;
    grid-column: 1 / -1;
    align-items: center;
    gap: 0.3rem;
    padding: 0.3rem 0.9rem;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    white-space: nowrap;
  }
  strong {
    margin: 0 0.8rem 0 0.3rem;
  }
  .name {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
  }
</style>
