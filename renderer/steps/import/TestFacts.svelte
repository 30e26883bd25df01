<script lang="ts">
  import { labelled } from '../../../host/api/presentation';
  import type { ImportPreview, SettingField, TestView } from '../../../host/api/views';
  import Field from '../../parts/Field.svelte';
  import { host } from '../../state/host.svelte';
  import SettingInput from '../choose/SettingInput.svelte';

  let { test, preview }: { test: TestView; preview: ImportPreview } = $props();

  /** No file can be relied on to state these, and no rate means much without them. */
  const fields = $derived(
    host
      .analysisOf(test)
      .settingGroups.flatMap((group) =>
        group.fields.filter(({ name, label }) => label && (name === 'sludge' || name === 'temperature')),
      ),
  );

  /** A sludge concentration is typed in the unit of the file's own solids, if it has any. */
  function inUnitOfFile(field: SettingField): SettingField {
    const weighed = Boolean(preview.roles.X?.length);
    const unit = (weighed && preview.units.X) || 'g/L';
    return {
      ...field,
      label: labelled(field.label ?? '', unit),
      fallback: weighed ? 'from the file' : 'for specific rates',
    };
  }
</script>

<div class="fields">
  {#each fields as field (field.name)}<SettingInput
      {test}
      field={field.name === 'sludge' ? inUnitOfFile(field) : field}
    />{/each}
  <Field
    label="Date of the test"
    type="date"
    value={test.details.date}
    commit={(date) => host.edit(test.id, ({ details }) => ({ details: { ...details, date } }))}
  />
</div>

<style>
  div {
    flex: none;
    grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr));
  }
</style>
