<script lang="ts">
  import { withTold, type CellBlock } from '../../../../host/api/presentation';
  import type { ImportChoices, ImportPreview } from '../../../../host/api/views';
  import { ui } from '../../../state/ui.svelte';
  import { TABLE_RESET, toggled, withBlockIgnored, withRowUnhidden, type ChoicesEditor } from '../choices';
  import type { FactsTeller } from '../vessel-edits';
  import { countFrom, referencesIn, sizeOf, type Selection } from './selection';
  import type { SheetLook } from './sheet-look';

  interface Props {
    selection: Selection;
    block: CellBlock;
    /** That of the cell which has the focus. */
    text: string;
    look: SheetLook;
    preview: ImportPreview;
    teach: ChoicesEditor;
    tell: FactsTeller;
  }

  let { selection, block, text, look, preview, teach, tell }: Props = $props();

  /** With more vessels than this, each is given its value by selecting a range, or in the table of vessels. */
  const MOST_BUTTONS = 6;
  const FACTS = {
    MLVSS: { fact: 'sludge', solids: 'VSS' },
    MLSS: { fact: 'sludge', solids: 'TSS' },
    Temperature: { fact: 'temperature' },
    Dose: { fact: 'dose' },
    Date: { fact: 'date' },
  } as const;
  const DATE = /\d{4}\D{1,2}\d\d?\D{1,2}\d|\d[./-]\d\d?[./-]\d\d|\d\W+\p{L}{3,}.*\d{4}|\p{L}{3}\W+\d\d?, \d{4}/u;

  const { sheet, whole, focus } = $derived(selection);
  const cell = $derived(look.at(focus));
  const size = $derived(sizeOf(block));
  const vessels = $derived(preview.map?.vessels ?? []);
  const isRow = $derived(whole === (look.isTurned ? 'columns' : 'rows'));
  const [first, last] = $derived([
    look.inTable({ row: block.top, column: block.left }),
    look.inTable({ row: block.bottom, column: block.right }),
  ]);
  const isRead = (row: number): boolean =>
    sheet === preview.sheet && (preview.map?.stretches.some(([from, to]) => row > from && row <= to + 1) ?? false);
  const areReadings = $derived(
    isRow ? isRead(first.row) && isRead(last.row) : size === 1 && cell.part === 'reading' && cell.column?.isUsed,
  );
  const isLeftOut = $derived(
    isRow
      ? (preview.map?.columns ?? []).some(
          ({ lines: [line] }) =>
            look.at(look.isTurned ? { ...focus, row: line } : { ...focus, column: line }).isLeftOut,
        )
      : cell.isLeftOut,
  );
  const facts = $derived.by((): (keyof typeof FACTS)[] => {
    if (whole || areReadings || !/\p{Nd}/u.test(text) || (size > 1 && size !== vessels.length)) return [];
    return DATE.test(text) ? ['Date'] : ['MLVSS', 'MLSS', 'Temperature', ...(size > 1 ? (['Dose'] as const) : [])];
  });

  const asksWhose = $derived(size === 1 && vessels.length > 1);
  /** The fact that was chosen, until it is said whose it is. */
  let pointed = $derived.by((): keyof typeof FACTS | undefined => void selection);

  function point(fact: keyof typeof FACTS, vessel?: string): void {
    const cells = referencesIn(block, sheet, preview.sheet);
    const told = cells.map((own, k) => ({
      ...FACTS[fact],
      cell: own,
      vessel: cells.length > 1 ? vessels[k].key : vessel,
    }));
    pointed = undefined;
    void ui.attempt(() => tell(told));
  }

  function toggleReadings(choices: ImportChoices): ImportChoices {
    return isRow
      ? countFrom(first.row, last.row).reduce((own, row) => ({ ...own, ...toggled(own, row) }), choices)
      : toggled(choices, first.row, first.column);
  }

  function withoutFact(choices: ImportChoices): ImportChoices {
    const [reference] = size === 1 ? referencesIn(block, sheet, preview.sheet) : [null];
    return (choices.facts ?? [])
      .filter((told) => told.cell === reference)
      .reduce((own, told) => ({ ...own, ...withTold(own, { ...told, cell: undefined }) }), choices);
  }

  const act = (change: Parameters<ChoicesEditor>[0]) => (): Promise<void> => ui.attempt(() => teach(change));
  const onThisSheet = $derived(sheet === preview.sheet ? TABLE_RESET : { ...TABLE_RESET, sheet });
</script>

<div class="row">
  {#if facts.length > 0}
    <span>{size > 1 ? 'Each vessel’s' : 'This is the'}</span>
    {#each pointed ? [pointed] : facts as fact (fact)}
      <button
        aria-expanded={asksWhose ? fact === pointed : undefined}
        onclick={() => (asksWhose ? (pointed = pointed ? undefined : fact) : point(fact))}
      >
        {fact}
      </button>
    {/each}
  {/if}
  {#if pointed}
    {@const fact = pointed}
    <span>of</span>
    <button onclick={() => point(fact)}>All vessels</button>
    {#each vessels.length <= MOST_BUTTONS ? vessels : [] as { key, name } (key)}
      <button onclick={() => point(fact, key)}>{name}</button>
    {/each}
  {:else if areReadings}
    <button onclick={act(toggleReadings)}>{isLeftOut ? 'Bring back' : 'Leave out'}</button>
  {:else if isRow && sheet === preview.sheet && preview.hiddenRows.includes(first.row)}
    <button onclick={act((own) => withRowUnhidden(own, first.row, preview.hiddenRows))}>Bring back</button>
  {:else}
    <button onclick={act((own) => withBlockIgnored({ ...own, ...withoutFact(own) }, { sheet, ...block }))}>
      {cell.part === 'ignored' ? 'Stop ignoring' : 'Ignore'}
    </button>
  {/if}
  {#if block.top === block.bottom && (whole === 'rows' || (!whole && !cell.part && facts.length === 0 && text))}
    <button onclick={act({ ...onThisSheet, headerRow: block.top + 1 })}>This row is the header</button>
  {:else if !whole && block.bottom - block.top > 1 && block.right > block.left}
    <button onclick={act({ ...onThisSheet, headerRow: undefined, table: { sheet, ...block } })}>
      These are the readings, with their header
    </button>
  {/if}
</div>
