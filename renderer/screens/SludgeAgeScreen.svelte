<script lang="ts">
  import type { DesignChoices } from '../../host/api/views';
  import Choice from '../parts/Choice.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import Tabs from '../parts/Tabs.svelte';
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';
  import { projectKey } from '../state/project-key';
  import QuestionPage from './QuestionPage.svelte';

  type Entry = [name: keyof DesignChoices, label: string, placeholder?: string];

  const TABS = [
    { id: 'design', title: 'Sludge age' },
    { id: 'parameters', title: 'For a simulator' },
  ];
  const ASKED: Entry[] = [
    ['designTemperature', 'Design temperature (°C)'],
    ['targetAmmonium', 'Target ammonium (mg N/L)'],
    ['designOxygen', 'Oxygen set point (mg/L)', '2'],
    ['safetyFactor', 'Safety factor', '1.5'],
  ];
  const KINETICS: Entry[] = [
    ['muMax', 'muMax at 20 °C (1/d)'],
    ['decayRate', 'Decay at 20 °C (1/d)'],
    ['theta', 'Theta of growth'],
    ['decayTheta', 'Theta of decay'],
    ['ammoniumKs', 'Ks (mg N/L)'],
    ['oxygenKs', 'Oxygen Ks (mg/L)'],
  ];

  let tab = $state('design');
  let plant = $state<string>();

  const shown = fetched(
    () => [projectKey(), plant],
    async () => ({ ...(await host.call('sludgeAge', { plant })), parameters: await host.call('parameters', {}) }),
  );

  function set(name: keyof DesignChoices, value: number | undefined): Promise<unknown> {
    const own = shown.value?.plant ?? '';
    return host.editQuestions(({ designs = {} }) => ({
      designs: { ...designs, [own]: { ...(Object.hasOwn(designs, own) ? designs[own] : designs['']), [name]: value } },
    }));
  }
</script>

{#snippet fields(entries: Entry[], choices: DesignChoices, otherwise?: string)}
  {#each entries as [name, label, placeholder = otherwise] (name)}
    <NumberField {label} {placeholder} value={choices[name]} commit={(value) => set(name, value)} />
  {/each}
{/snippet}

<QuestionPage question="sludgeAge">
  <Tabs label="Design" tabs={TABS} selected={tab} select={(id) => (tab = id)} />
  <div role="tabpanel" aria-label="Design" tabindex="0">
    {#if shown.value && tab === 'design'}
      {@const { plants, choices, section } = shown.value}
      <div class="card stack">
        <div class="fields">
          {#if plants.length > 1}
            <Choice
              label="Plant"
              value={shown.value.plant}
              options={plants.map((own) => [own, own] as const)}
              commit={(own) => (plant = own)}
            />
          {/if}
          {@render fields(ASKED, choices)}
        </div>
        <details>
          <summary>Change the kinetics</summary>
          <div class="fields">{@render fields(KINETICS, choices, 'as listed below')}</div>
        </details>
      </div>
      <section aria-label="Answer"><SectionView {section} /></section>
    {:else if shown.value}
      <SectionView section={shown.value.parameters} />
    {/if}
  </div>
</QuestionPage>

<style>
  .card {
    margin-top: 0.5rem;
  }
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr));
  }
</style>
