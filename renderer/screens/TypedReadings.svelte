<script lang="ts">
  import Modal from '../parts/Modal.svelte';
  import { uploadOf } from '../state/files';
  import { host } from '../state/host.svelte';
  import { ui } from '../state/ui.svelte';

  let {
    title,
    headers,
    workflow,
    onclose,
  }: { title: string; headers: string[]; workflow: string; onclose: () => void } = $props();

  const SHOWN_ROWS = 8;
  // What has been typed outlasts closing the dialog, until it has become a test.
  const grid = $derived(ui.typedReadings[title]);

  function fill(row: number, column: number, text: string): void {
    ui.typedReadings[title] ??= [[...headers]];
    const rows = ui.typedReadings[title];
    while (rows.length <= row) rows.push(headers.map(() => ''));
    rows[row][column] = text.replaceAll('\t', ' ');
  }

  async function finish(answer: string): Promise<void> {
    const [name, kind, rows] = [title, workflow, grid];
    onclose();
    if (answer !== 'use' || !rows) return;
    const source = await uploadOf(new File([rows.map((row) => row.join('\t')).join('\n')], `${name}, typed.txt`));
    ui.show(await host.call('addTest', { source, workflow: kind }), 'Import');
    ui.typedReadings[name] = undefined;
  }

  /** The column in which a run of Tabs began. */
  let rowStart: number | undefined;

  /** As in a spreadsheet: Enter goes down, and back to where the Tabs began. It does not close the dialog. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, column: number): void {
    const { key, shiftKey, currentTarget } = event;
    if (key === 'Tab') rowStart = shiftKey || column === headers.length - 1 ? undefined : (rowStart ?? column);
    if (!['Enter', 'ArrowDown', 'ArrowUp'].includes(key)) return;
    event.preventDefault();
    const row = currentTarget.closest('tr');
    const next = key === 'ArrowUp' || shiftKey ? row?.previousElementSibling : row?.nextElementSibling;
    const cell = next?.querySelectorAll('input')[key === 'Enter' ? (rowStart ?? column) : column];
    cell?.focus();
    cell?.select();
    rowStart = undefined;
  }
</script>

<Modal {title} onclose={(answer) => ui.attempt(() => finish(answer))}>
  <p class="muted small">
    Change the names and units in the first row to suit. Leave a cell empty where there is no reading.
  </p>
  <table>
    <tbody>
      {#each { length: Math.max(SHOWN_ROWS, (grid?.length ?? 0) + 1) }, row}
        <tr>
          {#each headers as header, column (column)}
            <td>
              <input
                class:name={row === 0}
                style:min-width="{header.length + 3}ch"
                {@attach (input) => void input.toggleAttribute('autofocus', row === 1 && column === 0)}
                aria-label={row === 0 ? `Name of column ${column + 1}` : `${header}, row ${row}`}
                value={grid?.[row]?.[column] ?? (row === 0 ? header : '')}
                oninput={({ currentTarget }) => fill(row, column, currentTarget.value)}
                onpointerdown={() => (rowStart = undefined)}
                onkeydown={(event) => onkeydown(event, column)}
              />
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
  <div class="row">
    <button class="primary" value="use" disabled={!grid}>Use these readings</button>
    <button>Close</button>
  </div>
</Modal>

<style>
  td {
    padding: 0.1rem;
    border: 0;
  }
  .name {
    font-weight: 600;
  }
</style>
