<script lang="ts">
  import { CONE_PURPOSE } from '../../../host/api/presentation';
  import type { ConeSettings } from '../../../host/api/views';
  import Check from '../../parts/Check.svelte';
  import Choice from '../../parts/Choice.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import { settingsEditor } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';

  let { id, settings }: { id: number; settings: ConeSettings } = $props();

  const FORMS = [
    ['general', 'General', 'Any cone. It follows Monod, Haldane or measured growth as closely as a cone can.'],
    ['contois', 'Contois', 'Exactly the Contois law, with its muMax and Ks.'],
    ['monod', 'Monod at constant biomass', 'Exactly the Monod law, for data in which the biomass does not change.'],
  ] as const;
  const edit = settingsEditor<ConeSettings>(() => id);
  const form = $derived(settings.form ?? 'general');
</script>

<div class="stack form">
  <p>{CONE_PURPOSE}</p>
  <section class="card stack">
    <h2>Form</h2>
    {#each FORMS as [value, name, meaning] (value)}
      <label>
        <input
          type="radio"
          name="form"
          checked={form === value}
          onchange={() => ui.attempt(() => edit({ form: value }))}
        /> <strong>{name}.</strong> <span class="muted">{meaning}</span>
      </label>
    {/each}
  </section>
  <section class="card stack">
    <h2>For a time series without rates</h2>
    <p class="muted small">
      The rate is then derived from the change in biomass. Both values are per unit of the time column.
    </p>
    <div class="fields">
      <NumberField
        label="Dilution rate"
        value={settings.dilution}
        placeholder="0, a batch"
        commit={(dilution) => edit({ dilution })}
      />
      <NumberField label="Decay rate" value={settings.decay} placeholder="0" commit={(decay) => edit({ decay })} />
    </div>
  </section>
  <details class="card">
    <summary>Expert options</summary>
    <div class="fields">
      <NumberField label="Starts" value={settings.starts} placeholder="8" commit={(starts) => edit({ starts })} />
      <NumberField label="Seed" term="seed" value={settings.seed} placeholder="1" commit={(seed) => edit({ seed })} />
      {#if form === 'general'}
        <NumberField label="Rows of A" value={settings.rows} placeholder="2" commit={(rows) => edit({ rows })} />
        <Choice
          label="Normalisation"
          value={settings.normalisation}
          options={[['d', 'd = 1']]}
          unset="diagonal of A"
          commit={(normalisation) => edit({ normalisation })}
        />
        <NumberField label="l1 penalty" term="l1" value={settings.l1} placeholder="0" commit={(l1) => edit({ l1 })} />
      {/if}
    </div>
    <div class="stack">
      {#if form === 'general'}<Check
          label="Keep the origin within the cone"
          checked={settings.throughOrigin ?? false}
          commit={(checked) => edit({ throughOrigin: checked || undefined })}
        />{/if}
      <Check
        label="Refine the result on the error of the rate"
        checked={settings.refine ?? true}
        commit={(checked) => edit({ refine: checked ? undefined : false })}
      />
    </div>
  </details>
</div>
