<script lang="ts">
  import Modal from '../parts/Modal.svelte';
  import { draftOf, keepDraft, TYPED_ENDING } from '../state/typed-drafts';
  import { uploadOf, type Upload } from '../state/files';
  import { ui } from '../state/ui.svelte';

  interface Props {
    title: string;
    /** Under which what is typed outlasts the dialog and a reload, until it has been used. */
    draftKey: string;
    /** The header, and any readings that are there already. */
    given: string[][];
    use: (file: Upload) => Promise<unknown>;
    onclose: () => void;
  }

  let { title, draftKey, given, use, onclose }: Props = $props();

  const SHOWN_ROWS = 8;
  let draft = $derived(draftOf(draftKey));
  const grid = $derived(draft ?? given);
  const headers = $derived(grid[0].map((name, column) => given[0][column] ?? name));

  const history: Record<'undo' | 'redo', (string[][] | undefined)[]> = { undo: [], redo: [] };

  /** The browser's own undo knows one box at a time, and nothing of a pasted block. */
  function step(direction: 'undo' | 'redo'): void {
    if (history[direction].length === 0) return;
    history[direction === 'undo' ? 'redo' : 'undo'].push(draft);
    draft = history[direction].pop();
    keepDraft(draftKey, draft);
  }

  /** Puts a block of cells at a place, and grows to hold it. */
  function fill(top: number, left: number, block: string[][]): void {
    history.undo.push(draft);
    history.redo = [];
    const width = Math.max(headers.length, left + Math.max(...block.map(({ length }) => length)));
    draft = Array.from({ length: Math.max(grid.length, top + block.length) }, (_, row) =>
      Array.from({ length: width }, (_, column) => block[row - top]?.[column - left] ?? grid[row]?.[column] ?? ''),
    );
    keepDraft(draftKey, draft);
  }

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData?.getData('text/plain').replace(/[\r\n]+$/, '') ?? '';
    if (!/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r\n?|\n/).map((line) => line.split('\t'));
    const hasHeader = row === 1 && block.length > 1 && block[0].every((cell) => /^\p{L}/u.test(cell));
    fill(hasHeader ? 0 : row, column, block);
  }

  async function finish(answer: string): Promise<void> {
    const [name, key, rows, taken] = [title, draftKey, draft, use];
    onclose();
    if (answer !== 'use' || !rows) return;
    await taken(await uploadOf(new File([rows.map((row) => row.join('\t')).join('\n')], name + TYPED_ENDING)));
    keepDraft(key, undefined);
  }

  /** The column in which a run of Tabs began. */
  let rowStart: number | undefined;

  /** As in a spreadsheet: Enter goes down, and back to where the Tabs began. It does not close the dialog. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, column: number): void {
    const { key, shiftKey, currentTarget } = event;
    if ((event.ctrlKey || event.metaKey) && /^[yz]$/i.test(key)) {
      event.preventDefault();
      event.stopPropagation();
      step(shiftKey || /y/i.test(key) ? 'redo' : 'undo');
    }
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
    Change the names and units in the first row to suit. Leave a cell empty where there is no reading. Cells can be
    pasted.
  </p>
  <table>
    <tbody>
      {#each { length: Math.max(SHOWN_ROWS, grid.length + 1) }, row}
        <tr>
          {#each headers as header, column (column)}
            <td>
              <input
                class:name={row === 0}
                style:min-width="{header.length + 3}ch"
                {@attach (input) => void input.toggleAttribute('autofocus', row === given.length && column === 0)}
                aria-label={row === 0 ? `Name of column ${column + 1}` : `${header}, row ${row}`}
                value={grid[row]?.[column] ?? ''}
                oninput={({ currentTarget }) => fill(row, column, [[currentTarget.value.replaceAll('\t', ' ')]])}
                onpaste={(event) => paste(event, row, column)}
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
    <button class="primary" value="use" disabled={!draft}>Use these readings</button>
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
