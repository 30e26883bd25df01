<script lang="ts">
  import type { ImportChoices } from '../../../host/api/views';
  import NumberField from '../../parts/NumberField.svelte';
  import type { ChoicesEditor } from './choices';

  let { choices, edit }: { choices: ImportChoices; edit: ChoicesEditor } = $props();
</script>

<div class="fields">
  <NumberField
    label="Water temperature (°C)"
    value={choices.waterTemperature}
    commit={(waterTemperature) => edit({ waterTemperature, saturation: undefined })}
  />
  <NumberField
    label="Or 100 % in mg/L"
    value={choices.saturation ?? undefined}
    commit={(saturation) => edit({ saturation })}
  />
</div>
