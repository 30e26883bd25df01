<script lang="ts">
  import type { ImportChoices, ImportPreview, TestView } from '../../../host/api/views';
  import Choice from '../../parts/Choice.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import { host } from '../../state/host.svelte';
  import { addFile } from '../../state/test-actions';
  import { ui } from '../../state/ui.svelte';
  import { TABLE_RESET, type ChoicesEditor } from './choices';
  import SaturationFields from './SaturationFields.svelte';

  let {
    test,
    index,
    preview,
    choices,
    edit,
  }: { test: TestView; index: number; preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor } = $props();

  const SEPARATORS = [
    [',', 'comma'],
    [';', 'semicolon'],
    ['\t', 'tab'],
    ['|', 'bar'],
    [' ', 'spaces'],
  ] as const;
</script>

<section class="card stack">
  <h2>File</h2>
  <p class="small">{test.inputs[index].name}</p>
  {#if preview.inPerCent && !preview.problem}<SaturationFields {choices} {edit} />{/if}
  {#if preview.roles.dilution?.length}
    <Choice
      label="The assays are"
      value={choices.assays}
      options={[
        ['diluted', 'as read: multiply them by the factor'],
        ['corrected', 'multiplied by the factor already'],
      ]}
      unset="as detected"
      commit={(assays) => edit({ assays })}
    />
  {/if}
  <div class="row">
    {#if host.analysisOf(test).joinsFiles}<button onclick={() => ui.attempt(() => addFile(test.id, 'fit'))}>
        Add a file to fit jointly…
      </button>{/if}
    {#if index > 0}<button
        onclick={() => ui.attempt(() => host.edit(test.id, ({ inputs }) => ({ inputs: inputs.toSpliced(index, 1) })))}
      >
        Remove this file
      </button>{/if}
  </div>
  <details open={preview.problem !== null}>
    <summary>Format</summary>
    <div class="fields">
      <NumberField
        label="Header row (0 for none)"
        value={choices.headerRow}
        placeholder={preview.headerRow === null ? 'detect' : `found: ${preview.headerRow}`}
        commit={(headerRow) => edit({ ...TABLE_RESET, headerRow })}
      />
      <Choice
        label="Separator"
        value={choices.separator}
        options={SEPARATORS}
        unset="detect"
        commit={(separator) => edit({ ...TABLE_RESET, separator })}
      />
      <Choice
        label="A test runs"
        value={choices.layout}
        options={[
          ['columns', 'down the columns'],
          ['rows', 'along a row'],
        ]}
        unset="detect"
        commit={(layout) => edit({ ...TABLE_RESET, layout, excluded: undefined })}
      />
      <Choice
        label="Decimal mark"
        value={choices.decimal}
        options={[
          ['point', 'point: 1.5'],
          ['comma', 'comma: 1,5'],
        ]}
        unset="detect"
        commit={(decimal) => edit({ decimal })}
      />
      <Choice
        label="Dates"
        value={choices.dateOrder}
        options={[
          ['day-first', 'day first'],
          ['month-first', 'month first'],
        ]}
        unset="detect"
        commit={(dateOrder) => edit({ dateOrder })}
      />
      <Choice
        label="12:30 means"
        value={choices.clock}
        options={[
          ['hh:mm', 'hours:minutes'],
          ['mm:ss', 'minutes:seconds'],
        ]}
        unset="detect"
        commit={(clock) => edit({ clock })}
      />
      <Choice
        label="“<0.05” counts as"
        value={choices.belowLimit}
        options={[
          ['half', 'half the limit'],
          ['zero', 'zero'],
          ['missing', 'missing'],
        ]}
        unset="a bound, where possible"
        commit={(belowLimit) => edit({ belowLimit })}
      />
    </div>
  </details>
</section>

<style>
  section {
    gap: 0.4rem;
  }
</style>
