<script lang="ts">
  import type { RespirogramSettings } from '../../../host/api/views';
  import NumberField from '../../parts/NumberField.svelte';
  import NumberListField from '../../parts/NumberListField.svelte';
  import { settingsEditor } from '../../state/host.svelte';

  let { id, settings }: { id: number; settings: RespirogramSettings } = $props();
  const edit = settingsEditor<RespirogramSettings>(() => id);
</script>

<div class="stack form">
  <p>
    The structure is read from the shape of the curve first. Then first-order, single Monod and double Monod models are
    fitted, with a start-up lag. Everything here is optional, and in the units of the file.
  </p>
  <section class="card stack">
    <h2>To get mu, K, S0 or the yield</h2>
    <p class="muted small">
      Oxygen uptake alone determines only a maximum uptake rate, an oxygen demand and a half-saturation for each
      fraction. Give the biomass with either the yield or the dose for more.
    </p>
    <div class="fields">
      <NumberField label="Biomass X" value={settings.biomass} commit={(biomass) => edit({ biomass })} />
      <NumberListField
        label="Yields"
        term="yield"
        values={settings.yields}
        placeholder="such as 0.67"
        commit={(yields) => edit({ yields })}
      />
      <NumberListField
        label="Doses, as COD"
        values={settings.doses}
        placeholder="for each pulse: 17; 34"
        commit={(doses) => edit({ doses })}
      />
    </div>
  </section>
  <section class="card stack">
    <h2>The vessel and the sludge at rest</h2>
    <div class="fields">
      <NumberField
        label="Endogenous OUR"
        term="endogenous"
        value={settings.endogenous}
        placeholder="the final level"
        commit={(endogenous) => edit({ endogenous })}
      />
      <NumberField
        label="kLa, for DO"
        term="kLa"
        value={settings.kLa}
        placeholder="from the recovery"
        commit={(kLa) => edit({ kLa })}
      />
      <NumberField
        label="Baseline, for DO"
        term="baseline"
        value={settings.baseline}
        placeholder="from the recovery"
        commit={(baseline) => edit({ baseline })}
      />
    </div>
  </section>
</div>
