<script lang="ts">
  import { labelled } from '../../host/api/presentation';
  import type { KineticsSettings } from '../../host/api/analysis-settings';
  import type { AnalysisView, Catalogue, SettingField, TestView } from '../../host/api/views';
  import Choice from '../parts/Choice.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host, settingsEditor } from '../state/host.svelte';
  import ExpertOptions from '../steps/choose/ExpertOptions.svelte';
  import SettingInput from '../steps/choose/SettingInput.svelte';
  import ShapePicker from '../steps/choose/ShapePicker.svelte';
  import ValidationOptions from '../steps/choose/ValidationOptions.svelte';
  import { withVesselValues } from '../steps/choose/vessel-fields';

  let { test, analysis, catalogue }: { test: TestView; analysis: AnalysisView; catalogue: Catalogue } = $props();
  const settings = $derived(test.setup.settings as KineticsSettings);

  const REACTORS: Record<string, string> = {
    growth: 'Growth and decay are fitted to the biomass readings.',
    'constant-biomass': 'Biomass is taken as constant.',
    'rate-table': 'The rates are fitted directly.',
  };
  const edit = settingsEditor<KineticsSettings>(() => test.id);
  const loaded = fetched(
    () => [test.inputs, settings.constantBiomass, settings.growth],
    () => host.call('preview', { id: test.id, input: 0, joint: true }),
  );
  const preview = $derived(loaded.value);
  const chosen = $derived(settings.models ?? preview?.defaultModels ?? []);
  const hasBiomass = $derived(Boolean(preview?.roles.X?.length));

  type Rival = NonNullable<KineticsSettings['assume']>[number];
  const LISTS = ['assume', 'ruleOut'] as const;
  const rivals = $derived((preview?.detected.rivals ?? []) as [Rival, string][]);

  function fieldNamed(name: string): SettingField {
    const [field] = analysis.settingGroups.flatMap(({ fields }) => fields.filter((own) => own.name === name));
    return field;
  }

  function decide(rival: Rival, chosenList?: (typeof LISTS)[number]): Promise<unknown> {
    return edit((current) => {
      const lists = LISTS.map((list) => {
        const own = [
          ...(current[list] ?? []).filter((other) => other !== rival),
          ...(list === chosenList ? [rival] : []),
        ];
        return [list, own.length > 0 ? own : undefined];
      });
      return Object.fromEntries(lists);
    });
  }
</script>

{#if preview}
  <div class="form">
    <div class="stack">
      <ShapePicker id={test.id} models={catalogue.models} {chosen} {hasBiomass} />
      <section class="card stack">
        <h2>Test and plant</h2>
        <p class="muted small">
          {preview.reactor ? REACTORS[preview.reactor] : preview.problem} No starting values are needed, and all of this is
          optional.
        </p>
        <div class="fields">
          <SettingInput
            {test}
            field={withVesselValues({ ...fieldNamed('temperature'), label: 'Test temperature (°C)' }, preview)}
          />
          <SettingInput {test} field={fieldNamed('theta')} />
          {#if preview.reactor === 'growth'}
            <NumberField
              label="Sludge age (d)"
              term="sludgeAge"
              value={settings.sludgeAge}
              placeholder="3 × washout"
              commit={(sludgeAge) => edit({ sludgeAge })}
            />
            <NumberField
              label="Oxygen set point (mg/L)"
              value={settings.designOxygen}
              placeholder="2 for nitrifiers"
              commit={(designOxygen) => edit({ designOxygen })}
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
            <SettingInput {test} field={withVesselValues(fieldNamed('sludge'), preview)} />
            <SettingInput {test} field={fieldNamed('solids')} />
            <SettingInput {test} field={fieldNamed('blank')} />
          {/if}
        </div>
        {#if hasBiomass && preview.reactor !== 'rate-table'}
          <Choice
            label="The solids are"
            value={settings.growth ? 'growing' : settings.constantBiomass ? 'constant' : undefined}
            options={[
              ['constant', 'a constant sludge concentration'],
              ['growing', 'a growing population'],
            ]}
            unset="judged from the readings"
            commit={(kind) =>
              edit({ growth: kind === 'growing' || undefined, constantBiomass: kind === 'constant' || undefined })}
          />
        {/if}
      </section>
      {#if rivals.length > 0}
        <details class="card" open={Boolean(settings.assume ?? settings.ruleOut ?? settings.wholeRecord)}>
          <summary>Other explanations of the curve</summary>
          <p class="muted small">Each is fitted unasked, and kept only if the readings need it.</p>
          {#each rivals as [rival, label] (rival)}
            <Choice
              {label}
              value={LISTS.find((list) => settings[list]?.includes(rival))}
              options={[
                ['assume', 'assume it'],
                ['ruleOut', 'rule it out'],
              ]}
              unset="let the data decide"
              commit={(list) => decide(rival, list)}
            />
          {/each}
          <SettingInput {test} field={fieldNamed('wholeRecord')} />
        </details>
      {/if}
      <ValidationOptions {test} {catalogue} {settings} />
      <ExpertOptions id={test.id} {settings} {preview}>
        <SettingInput {test} field={fieldNamed('errors')} />
        <SettingInput {test} field={fieldNamed('relativeSigma')} />
        <SettingInput {test} field={fieldNamed('largestKs')} />
        <SettingInput {test} field={fieldNamed('keep')} />
        <SettingInput {test} field={fieldNamed('activityWindow')} />
        <SettingInput {test} field={fieldNamed('breaks')} />
        <SettingInput {test} field={fieldNamed('oxygenLimit')} />
        <SettingInput {test} field={fieldNamed('phLimit')} />
      </ExpertOptions>
    </div>
  </div>
{/if}
