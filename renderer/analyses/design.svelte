<script lang="ts">
  import type { DesignSettings } from '../../host/api/analysis-settings';
  import type { TestView } from '../../host/api/views';
  import NumberField from '../parts/NumberField.svelte';
  import { settingsEditor } from '../state/host.svelte';

  let { test }: { test: TestView } = $props();
  const settings = $derived(test.setup.settings as DesignSettings);
  const edit = settingsEditor<DesignSettings>(() => test.id);

  const MINUTES_A_DAY = 1440;

  function required(value: number | undefined): number {
    if (value === undefined) throw new Error('A value is needed.');
    return value;
  }

  /** In place of a nominal biomass, the true one changes the growth rates and leaves the measured uptake as it was. */
  function setBiomass(biomass: number): Promise<unknown> {
    return edit(({ isBiomassNominal, biomass: before, fractions }) => {
      const [first, second] = fractions.map((own) =>
        isBiomassNominal ? { ...own, mu: (own.mu * before) / biomass } : own,
      );
      return { biomass, fractions: [first, second], isBiomassNominal: undefined };
    });
  }

  function setKinetics(index: number, name: 'mu' | 'K' | 'yield', value: number | undefined): Promise<unknown> {
    const change = { [name]: required(value) };
    return edit(({ fractions: [first, second] }) => ({
      fractions: index === 0 ? [{ ...first, ...change }, second] : [first, { ...second, ...change }],
    }));
  }
</script>

<div class="stack form">
  <p>
    Finds the doses whose respirogram shows two fractions most clearly within a time limit. {test.details.notes ??
      'The kinetics below are only an example: type your own, or start a design from the Export step of a respirogram.'}
  </p>
  {#each settings.fractions as fraction, i (i)}
    <section class="card stack">
      <h2>Fraction {i + 1}</h2>
      <div class="fields">
        <NumberField
          label="Growth rate {i + 1} (1/d)"
          value={+(fraction.mu * MINUTES_A_DAY).toPrecision(4)}
          commit={(value) => setKinetics(i, 'mu', required(value) / MINUTES_A_DAY)}
        />
        <NumberField
          label="Ks {i + 1} (mg COD/L)"
          value={+fraction.K.toPrecision(4)}
          commit={(value) => setKinetics(i, 'K', value)}
        />
        <NumberField
          label="Yield {i + 1}"
          term="yield"
          value={+fraction.yield.toPrecision(4)}
          commit={(value) => setKinetics(i, 'yield', value)}
        />
      </div>
    </section>
  {/each}
  <section class="card stack">
    <h2>The test</h2>
    <div class="fields">
      <NumberField
        label="Active biomass (mg COD/L)"
        value={settings.biomass}
        commit={(biomass) => setBiomass(required(biomass))}
      />
      <NumberField
        label="Time limit (min)"
        value={settings.timeLimit}
        placeholder="30"
        commit={(timeLimit) => edit({ timeLimit })}
      />
      <NumberField
        label="Largest dose (mg COD/L)"
        value={settings.largestDose}
        placeholder="50"
        commit={(largestDose) => edit({ largestDose })}
      />
      <NumberField
        label="First dose over second"
        help="For a wastewater, whose two fractions come in a fixed ratio."
        value={settings.ratio}
        placeholder="both doses free"
        commit={(ratio) => edit({ ratio })}
      />
    </div>
  </section>
</div>
