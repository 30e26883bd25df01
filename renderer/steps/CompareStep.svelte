<script lang="ts">
  import type { Section, TestView } from '../../host/api/views';
  import Tabs from '../parts/Tabs.svelte';
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host, settingsEditor } from '../state/host.svelte';
  import { exportFile, runAnalysis } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import RunStatus from './RunStatus.svelte';

  let { test }: { test: TestView } = $props();

  const report = fetched(
    () => test.resultVersion,
    () => host.call('report', { id: test.id }),
  );
  const all = $derived(report.value?.sections ?? []);
  const sections = $derived(
    all.filter(({ id, detail, blocks }) => (ui.statistics || !detail) && (id !== 'warnings' || blocks.length > 0)),
  );
  let selected = $state('summary');
  const section = $derived(sections.find(({ id }) => id === selected) ?? sections.at(0));
  const warnings = $derived(
    sections
      .find(({ id }) => id === 'warnings')
      ?.blocks.flatMap((block) => (block.kind === 'list' ? block.items : [])) ?? [],
  );

  const editLists = settingsEditor<Record<string, number[] | undefined>>(() => test.id);

  async function changeSetting(name: string, change: (now: number[]) => number[]): Promise<void> {
    await editLists((settings) => {
      const values = change(settings[name] ?? []);
      return { [name]: values.length > 0 ? values : undefined };
    });
    await runAnalysis(test.id);
  }

  function tabOf({ id, title }: Section): { id: string; title: string } {
    return { id, title: id === 'warnings' ? `Warnings (${warnings.length})` : id === 'methods' ? 'Methods' : title };
  }

  function withoutStatistics(own: Section): Section {
    return ui.statistics
      ? own
      : { ...own, blocks: own.blocks.filter((block) => block.kind !== 'table' || !block.detail) };
  }

  /** The summary must not be read without knowing that there are warnings. */
  function withWarnings(own: Section): Section {
    const said = [own.lead, ...own.blocks.flatMap((block) => (block.kind === 'list' ? block.items : []))];
    const items = warnings.filter((warning) => !said.includes(warning));
    if (own.id !== 'summary' || items.length === 0) return own;
    return { ...own, blocks: [...own.blocks, { kind: 'list', tone: 'warning', items }] };
  }
</script>

<RunStatus {test} />
{#if section}
  <div class="bar">
    <Tabs label="Results" tabs={sections.map(tabOf)} selected={section.id} select={(id) => (selected = id)} />
    {#if all.some(({ detail }) => detail)}
      <label class="small muted"><input type="checkbox" bind:checked={ui.statistics} /> Statistics</label>
    {/if}
  </div>
  <div role="tabpanel" aria-label={section.title} tabindex="0">
    <SectionView
      section={withWarnings(withoutStatistics(section))}
      onsetting={(name, change) => ui.attempt(() => changeSetting(name, change))}
      onexport={(figure, kind) => ui.attempt(() => exportFile(test.id, kind, figure))}
    />
  </div>
{/if}

<style>
  .bar {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 0.6rem;
  }
</style>
