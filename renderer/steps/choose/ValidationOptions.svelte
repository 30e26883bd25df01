<script lang="ts">
  import { parsePairs, parseTypedNumber } from '../../../host/api/presentation';
  import type { KineticsSettings } from '../../../host/api/analysis-settings';
  import type { Catalogue, TestView } from '../../../host/api/views';
  import Field from '../../parts/Field.svelte';
  import { host, settingsEditor } from '../../state/host.svelte';
  import { addFile } from '../../state/test-actions';
  import { ui } from '../../state/ui.svelte';
  import { pairsText } from './pairs-text';

  let { test, catalogue, settings }: { test: TestView; catalogue: Catalogue; settings: KineticsSettings } = $props();

  const edit = settingsEditor<KineticsSettings>(() => test.id);
  const files = $derived(test.inputs.filter(({ use }) => use === 'validation'));
  // The bundled second test is of the nitrifier example's sludge, and says nothing about any other.
  const example = $derived(
    test.inputs[0].name === 'simulated-nitrifiers.csv'
      ? catalogue.examples.find(({ forValidation }) => forValidation)
      : undefined,
  );
</script>

<details class="card" open={files.length > 0}>
  <summary>Validation</summary>
  <p class="muted small">Predict another test from its initial values, without refitting.</p>
  {#each files as { name }, i (i)}<p>{name}</p>{/each}
  <div class="row">
    <button onclick={() => ui.attempt(() => addFile(test.id, 'validation'))}>Add a test to predict…</button>
    {#if files.length > 0}
      <button
        onclick={() =>
          ui.attempt(() => host.edit(test.id, ({ inputs }) => ({ inputs: inputs.filter(({ use }) => use === 'fit') })))}
      >
        Remove
      </button>
    {:else if example}
      <button
        onclick={() =>
          ui.attempt(() => host.call('addInput', { id: test.id, use: 'validation', source: { example: example.id } }))}
      >
        Use the simulated second test
      </button>
    {/if}
  </div>
  {#if files.length > 0}
    <Field
      label="Its initial values, such as S0=15, X0=3"
      value={pairsText(settings.validationStart)}
      placeholder="its first readings"
      commit={(text) => edit({ validationStart: text ? parsePairs(text, parseTypedNumber) : undefined })}
    />
  {/if}
</details>
