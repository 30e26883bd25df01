<script lang="ts">
  import type { Catalogue } from '../../../host/api/views';
  import Hint from '../../parts/Hint.svelte';

  let {
    model,
    checked,
    disabled,
    onchange,
  }: { model: Catalogue['models'][number]; checked: boolean; disabled: boolean; onchange: (checked: boolean) => void } =
    $props();
</script>

<div class:spline={model.spline}>
  <label>
    <input type="checkbox" {checked} {disabled} onchange={({ currentTarget }) => onchange(currentTarget.checked)} />
    {model.label}
  </label>
  <Hint text={model.meaning} about={model.label} />
</div>

<style>
  div {
    white-space: nowrap;
  }
  .spline {
    margin-bottom: 0.25rem;
    padding-bottom: 0.25rem;
    border-bottom: 1px solid var(--line);
  }
</style>
