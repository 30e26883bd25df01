<script lang="ts">
  import { labelled } from '../../host/api/presentation';
  import type { KineticsSettings } from '../../host/api/analysis-settings';
  import type { Catalogue, TestView } from '../../host/api/views';
  import Check from '../parts/Check.svelte';
  import Hint from '../parts/Hint.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host, settingsEditor } from '../state/host.svelte';
  import { ui } from '../state/ui.svelte';
  import ExpertOptions from '../steps/choose/ExpertOptions.svelte';
  import ModelCard from '../steps/choose/ModelCard.svelte';
  import ValidationOptions from '../steps/choose/ValidationOptions.svelte';

  let { test, catalogue }: { test: TestView; catalogue: Catalogue } = $props();
  const settings = $derived(test.setup.settings as KineticsSettings);

  const REACTORS: Record<string, string> = {
    growth: 'Biomass was measured, so growth and decay are fitted.',
    'constant-biomass': 'Biomass is taken as constant.',
    'rate-table': 'The rates are fitted directly.',
  };
  const edit = settingsEditor<KineticsSettings>(() => test.id);
  const loaded = fetched(
    () => [test.inputs[0], settings.constantBiomass],
    () => host.call('preview', { id: test.id, input: 0 }),
  );
  const preview = $derived(loaded.value);
  const chosen = $derived(settings.models ?? preview?.defaultModels ?? []);
  const hasBiomass = $derived(Boolean(preview?.roles.X?.length));

  function choose(model: string, used: boolean): void {
    const models = (current = chosen): string[] =>
      catalogue.models.map(({ id }) => id).filter((id) => (id === model ? used : current.includes(id)));
    void ui.attempt(() => edit((current) => ({ models: models(current.models) })));
  }
</script>

{#if preview}
  <div class="layout">
    <div class="stack">
      {#each [true, false] as spline (spline)}
        <fieldset>
          <legend>
            {spline ? 'Spline shapes, which assume no formula' : 'Library laws'}
            {#if spline}<Hint term="spline" about="Spline" />{/if}
          </legend>
          <div class="cards">
            {#each catalogue.models.filter((model) => model.spline === spline) as model (model.id)}
              {@const checked = chosen.includes(model.id)}
              <ModelCard
                {model}
                {checked}
                disabled={checked ? chosen.length === 1 : model.needsBiomass && !hasBiomass}
                onchange={(used) => choose(model.id, used)}
              />
            {/each}
          </div>
        </fieldset>
      {/each}
    </div>

    <div class="stack">
      <section class="card stack">
        <h2>Test and plant</h2>
        <p class="muted small">
          {preview.reactor ? REACTORS[preview.reactor] : preview.problem} No starting values are needed, and all of this is
          optional.
        </p>
        <div class="fields">
          <NumberField
            label="Test temperature (°C)"
            value={settings.temperature}
            commit={(temperature) => edit({ temperature })}
          />
          <NumberField
            label="Theta"
            term="theta"
            value={settings.theta}
            placeholder="1.072"
            commit={(theta) => edit({ theta })}
          />
          {#if preview.reactor === 'growth'}
            <NumberField
              label="Sludge age (d)"
              term="sludgeAge"
              value={settings.sludgeAge}
              placeholder="3 × washout"
              commit={(sludgeAge) => edit({ sludgeAge })}
            />
            <NumberField
              label={labelled('Influent', preview.units.S)}
              value={settings.influent}
              placeholder="highest tested"
              commit={(influent) => edit({ influent })}
            />
          {:else if preview.reactor === 'constant-biomass'}
            <NumberField
              label={labelled('Start at', preview.units.S)}
              value={settings.influent}
              placeholder="highest tested"
              commit={(influent) => edit({ influent })}
            />
            <NumberField
              label={labelled('Target', preview.units.S)}
              value={settings.target}
              placeholder="automatic"
              commit={(target) => edit({ target })}
            />
            <NumberField
              label={labelled('MLVSS', preview.units.X ?? 'g/L')}
              value={settings.sludge}
              placeholder={hasBiomass ? 'mean of readings' : ''}
              commit={(sludge) => edit({ sludge })}
            />
          {/if}
        </div>
        {#if hasBiomass && preview.reactor !== 'rate-table'}
          <Check
            label="Treat the biomass as constant"
            checked={settings.constantBiomass ?? false}
            commit={(constant) => edit({ constantBiomass: constant || undefined })}
          />
        {/if}
      </section>
      <ValidationOptions {test} {catalogue} {settings} />
      <ExpertOptions id={test.id} {settings} {preview} />
    </div>
  </div>
{/if}

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 23rem;
    align-items: start;
    gap: 0.9rem;
  }
  .cards {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(21rem, 1fr));
    gap: 0.4rem;
  }
</style>
