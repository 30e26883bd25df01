<script lang="ts">
  import {
    QUANTITIES,
    QUANTITY_LABELS,
    TIME_UNIT_NAMES,
    TIME_UNITS,
    type Quantity,
  } from '../../../../host/api/presentation';
  import type { ColumnMark, ColumnView, ImportPreview } from '../../../../host/api/views';
  import Choice from '../../../parts/Choice.svelte';
  import Field from '../../../parts/Field.svelte';
  import { ui } from '../../../state/ui.svelte';
  import { withColumnsMarked, type ChoicesEditor } from '../choices';

  let { columns, preview, teach }: { columns: ColumnView[]; preview: ImportPreview; teach: ChoicesEditor } = $props();

  const USUAL: Quantity[] = ['time', 'ammonium', 'nitrite', 'nitrate', 'phosphate', 'DO', 'S', 'X', 'ignored'];
  const others = QUANTITIES.filter((own) => !USUAL.includes(own)).map((own) => [own, QUANTITY_LABELS[own]] as const);
  const [first] = $derived(columns);
  const quantity = $derived(first.isUsed || first.quantity === 'ignored' ? first.quantity : undefined);

  function mark(said: Partial<ColumnMark>): Promise<unknown> {
    return teach((choices) => withColumnsMarked(choices, preview, columns, said));
  }

  function setTimeUnit(unit: (typeof TIME_UNITS)[number]): Promise<unknown> {
    // Clock times are converted to the new unit, which would leave a window in the old one.
    return first.holdsClockTimes ? teach({ timeUnit: unit, from: undefined, to: undefined }) : mark({ unit });
  }
</script>

<div class="row" role="group" aria-label="What it holds">
  {#each USUAL as own (own)}
    <button aria-pressed={own === quantity} onclick={() => ui.attempt(() => mark({ quantity: own }))}>
      {own === 'ignored' ? 'Ignore' : QUANTITY_LABELS[own]}
    </button>
  {/each}
</div>
<div class="row">
  <Choice
    label="Or it holds"
    value={others.find(([own]) => own === quantity)?.[0]}
    options={others}
    unset="choose…"
    commit={(own) => mark({ quantity: own })}
  />
  {#if quantity === 'time'}
    {#each TIME_UNITS as unit (unit)}
      <button aria-pressed={unit === preview.timeUnit} onclick={() => ui.attempt(() => setTimeUnit(unit))}>
        {TIME_UNIT_NAMES[unit]}
      </button>
    {/each}
  {:else if quantity !== 'label' && quantity !== 'ignored'}
    <Field label="Unit" value={first.unit} placeholder="not stated" commit={(unit) => mark({ unit })} />
    {#if first.compounds.length > 1}
      <Choice
        label="Weighed as"
        value={first.weighedAs}
        options={first.compounds.map((id) => [id, id] as const)}
        unset="not stated"
        commit={(weighedAs) => mark({ weighedAs })}
      />
    {/if}
  {/if}
</div>
