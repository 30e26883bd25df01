<script lang="ts">
  import { ui } from '../state/ui.svelte';

  let { label, checked, commit }: { label: string; checked: boolean; commit: (checked: boolean) => Promise<unknown> } =
    $props();
</script>

<label>
  <input type="checkbox" {checked} onchange={({ currentTarget }) => ui.attempt(() => commit(currentTarget.checked))} />
  {label}
</label>
