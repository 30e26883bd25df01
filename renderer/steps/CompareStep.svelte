<script lang="ts">
  import type { Section, TestView } from '../../host/api/views';
  import Tabs from '../parts/Tabs.svelte';
  import type { Gestures, Settings } from '../report/gestures';
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host, settingsEditor } from '../state/host.svelte';
  import { exportFile } from '../state/test-actions';
  import { ui } from '../state/ui.svelte';
  import { toggled } from './import/choices';
  import RunStatus from './RunStatus.svelte';

  let { test }: { test: TestView } = $props();

  const report = fetched(
    () => [test.resultVersion, test.alarm],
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

  const edit = settingsEditor<Settings>(() => test.id);

  function follow(edited: Promise<unknown>): void {
    void ui.attempt(() => edited.then(() => host.call('run', { id: test.id, followsEdit: true })));
  }

  const gestures: Gestures = {
    change: (change) => follow(edit(change)),
    toggle: ({ input, row, column }) =>
      follow(
        host.edit(test.id, ({ inputs }) => {
          const { choices } = inputs[input];
          return {
            inputs: inputs.with(input, { ...inputs[input], choices: { ...choices, ...toggled(choices, row, column) } }),
          };
        }),
      ),
  };

  function tabOf({ id, title }: Section): { id: string; title: string } {
    return {
      id,
      title:
        id === 'warnings'
          ? warnings.length > 0
            ? `Warnings (${warnings.length})`
            : 'Exclusions'
          : id === 'methods'
            ? 'Methods'
            : title,
    };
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
      {gestures}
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
