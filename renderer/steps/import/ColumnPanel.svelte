<script lang="ts">
  import { SIDE_ROLES } from '../../../host/api/presentation';
  import type { Catalogue, ImportChoices, ImportPreview, Role, TestView } from '../../../host/api/views';
  import Choice from '../../parts/Choice.svelte';
  import Field from '../../parts/Field.svelte';
  import { host } from '../../state/host.svelte';
  import { setWorkflow } from '../../state/test-actions';
  import type { ChoicesEditor } from './choices';
  import SaturationFields from './SaturationFields.svelte';

  let {
    test,
    catalogue,
    preview,
    choices,
    edit,
  }: { test: TestView; catalogue: Catalogue; preview: ImportPreview; choices: ImportChoices; edit: ChoicesEditor } =
    $props();

  const TIME_UNITS = [
    ['s', 'seconds'],
    ['min', 'minutes'],
    ['h', 'hours'],
    ['d', 'days'],
  ] as const;

  /** Where the role's own name is too long for the narrow field. */
  const SHORT_NAMES: Partial<Record<Role, string>> = { OUR: 'Uptake', DO: 'Oxygen', NOx: 'NOx' };

  const workflow = $derived(test.setup.workflow);
  const { analysis: likeliest, alternatives, reason } = $derived(preview.recognised);
  const workflows = $derived(
    catalogue.analyses
      .filter(({ id }) => id in catalogue.roles)
      .map(
        ({ id, label }) =>
          [
            id,
            label + ([likeliest, workflow, 'rates', ...alternatives].includes(id) ? '' : ' (needs other columns)'),
          ] as const,
      ),
  );
  const labels = $derived(host.analysisOf(test).roleLabels);
  const roles = $derived(catalogue.roles[workflow]);
  const options = $derived(preview.columns.map(({ reference, header }) => [reference, header] as const));
  const isSide = (role: Role): boolean => SIDE_ROLES.some((own) => own === role);
  let sideBySide = $state(false);

  function unitLabel(role: Role): string {
    const name = SHORT_NAMES[role] ?? labels[role];
    return name.length > 12 ? 'Its unit' : `${name} unit`;
  }

  function slots(role: Role): (string | undefined)[] {
    const references = preview.roles[role] ?? [];
    return sideBySide || references.length === 0 ? [...references, undefined] : references;
  }

  /** Once one role is set by hand all are, so that nothing else shifts unasked. */
  function assign(role: Role, slot: number, reference: string | undefined): Promise<unknown> {
    const columns = roles.map((own) => {
      const references: (string | undefined)[] = (preview.roles[own] ?? []).map((other) =>
        other === reference ? undefined : other,
      );
      if (own === role) references[slot] = reference;
      return [own, references.filter((other) => other !== undefined)];
    });
    return edit(({ units }) => ({
      columns: Object.fromEntries(columns),
      tests: undefined,
      units: { ...units, [role]: undefined },
    }));
  }

  function setTimeUnit(unit: (typeof TIME_UNITS)[number][0] | undefined): Promise<unknown> {
    // Timestamps are converted to the new unit, which would leave a window in the old one.
    return edit(({ units }) =>
      preview.stamped ? { timeUnit: unit, from: undefined, to: undefined } : { units: { ...units, time: unit } },
    );
  }
</script>

{#snippet pair(role: Role)}
  <div class="pair">
    <div>
      {#each slots(role) as reference, slot (slot)}
        <Choice
          label={labels[role] + (slot > 0 ? `, test ${slot + 1}` : '')}
          value={reference}
          {options}
          unset="none"
          commit={(chosen) => assign(role, slot, chosen)}
        />
      {/each}
    </div>
    {#if role === 'time' && preview.roles.time?.length}
      <Choice
        label="Time unit"
        value={preview.timeUnit ?? undefined}
        options={TIME_UNITS}
        unset={preview.timeUnit ? undefined : 'choose…'}
        commit={setTimeUnit}
      />
    {:else if preview.roles[role]?.length && !isSide(role)}
      <Field
        label={unitLabel(role)}
        value={preview.units[role]}
        placeholder="not stated"
        commit={(unit) => edit(({ units }) => ({ units: { ...units, [role]: unit } }))}
      />
    {/if}
  </div>
{/snippet}

<section class="card stack">
  <h2>Columns and units</h2>
  <Choice
    label="Analysis"
    value={workflow}
    options={workflows}
    commit={(chosen = likeliest) => setWorkflow(test.id, chosen)}
  />
  {#if workflow === likeliest}<p class="muted small">{reason}</p>{/if}
  {#each roles.filter((role) => !isSide(role)) as role (role)}{@render pair(role)}{/each}
  {#if preview.inPerCent && !preview.problem}<SaturationFields {choices} {edit} />{/if}
  {#if preview.basisUnstated}
    <Choice
      label="Nitrogen species are counted as"
      value={choices.nitrogenAs}
      options={[
        ['N', 'nitrogen, such as NO3-N'],
        ['ion', 'the whole ion: convert to nitrogen'],
      ]}
      unset="not stated"
      commit={(nitrogenAs) => edit({ nitrogenAs })}
    />
  {/if}
  {#if roles.some(isSide)}
    <details open={roles.some((role) => isSide(role) && preview.roles[role]?.length)}>
      <summary class="small">Columns that check or correct the test</summary>
      {#each roles.filter(isSide) as role (role)}{@render pair(role)}{/each}
      {#if preview.roles.dilution?.length}
        <Choice
          label="The assays are"
          value={choices.assays}
          options={[
            ['diluted', 'as read: multiply them by the factor'],
            ['corrected', 'multiplied by the factor already'],
          ]}
          unset="as detected"
          commit={(assays) => edit({ assays })}
        />
      {/if}
    </details>
  {/if}
  <label class="small">
    <input type="checkbox" bind:checked={sideBySide} /> Add columns for tests that stand side by side
  </label>
</section>

<style>
  section {
    gap: 0.3rem;
  }
  .pair {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 8rem;
    gap: 0.5rem;
  }
</style>
