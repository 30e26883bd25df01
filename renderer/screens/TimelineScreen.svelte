<script lang="ts">
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';

  const timeline = fetched(
    () => host.state?.tests,
    () => host.call('timeline', {}),
  );
</script>

<div>
  <h1>Tests over time</h1>
  {#if timeline.value}<SectionView section={timeline.value} />{/if}
</div>

<style>
  div {
    overflow-y: auto;
    padding: 0.8rem 1rem;
  }
</style>
