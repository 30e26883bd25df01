<script lang="ts">
  import { GLOSSARY, TERM_NAMES, type Term } from '../../host/api/presentation';
  import { host } from '../state/host.svelte';
  import { ui } from '../state/ui.svelte';
  import Modal from './Modal.svelte';

  const KEYS = [
    ['Ctrl+I, Ctrl+V', 'Import a file, or cells copied from a spreadsheet'],
    ['Ctrl+O, Ctrl+S', 'Open and save a project'],
    ['Ctrl+Z, Ctrl+Y', 'Undo and redo; Ctrl+Shift+Z redoes too'],
    ['Ctrl+E', 'Export the PDF'],
    ['Alt+1 to Alt+4', 'Go to a step (on a Mac, only from outside a text field)'],
    [
      'In a plot',
      'Drag or Ctrl+wheel to zoom. Left and right read out points, up and down change series, + and − zoom, 0 resets, and Enter excludes or restores the point.',
    ],
    [
      'In the summary’s plot',
      '[ and ] put the first and the last sample of the activity at the point. B adds or removes a break there.',
    ],
  ];
  const entries = [...KEYS, ...Object.entries(TERM_NAMES).map(([term, name]) => [name, GLOSSARY[term as Term]])];
</script>

<Modal title="Keys and terms" onclose={() => (ui.helpOpen = false)}>
  <div class="row">
    <button class="primary">Close</button>
    <span class="muted">Rateshape {host.catalogue?.version}. It never uses the network.</span>
  </div>
  <table>
    <tbody>
      {#each entries as [name, meaning] (name)}<tr><th scope="row">{name}</th><td>{meaning}</td></tr>{/each}
    </tbody>
  </table>
</Modal>
