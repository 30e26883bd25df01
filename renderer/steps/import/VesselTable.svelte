<script lang="ts">
  import { parseTypedNumber, placeAt } from '../../../host/api/presentation';
  import type { ImportChoices, ImportPreview, MapView, TestView, ToldFact } from '../../../host/api/views';
  import Choice from '../../parts/Choice.svelte';
  import Field from '../../parts/Field.svelte';
  import { host } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import type { ChoicesEditor } from './choices';
  import type { FactsTeller } from './vessel-edits';

  type Vessel = MapView['vessels'][number];
  interface Props {
    test: TestView;
    preview: ImportPreview;
    choices: ImportChoices;
    edit: ChoicesEditor;
    tell: FactsTeller;
    show: (cell: string) => void;
  }

  let { test, preview, choices, edit, tell, show }: Props = $props();

  const SOLIDS = [
    ['VSS', 'MLVSS'],
    ['TSS', 'MLSS'],
  ] as const;
  const vessels = $derived(preview.map?.vessels ?? []);
  const isOneOfMany = $derived(vessels.length > 1);
  const settings = $derived(
    host.analysisOf(test).settingGroups.flatMap(({ fields }) => fields.map(({ name }) => name)),
  );
  const has = (fact: 'sludge' | 'temperature' | 'dose'): boolean => vessels.some((own) => own[fact]);
  const showsSludge = $derived(has('sludge') || (settings.includes('sludge') && preview.reactor !== 'rate-table'));
  const showsTemperature = $derived(has('temperature') || settings.includes('temperature') || isOneOfMany);
  const doseUnit = $derived(vessels.find(({ dose }) => dose)?.dose?.unit ?? 'mg/L');
  const showsDose = $derived(has('dose') || (isOneOfMany && test.setup.workflow === 'toxicity'));

  const of = (what: string, { name }: Vessel): string => (isOneOfMany ? `${what} of ${name}` : what);
  const textOf = (fact?: { value: number }): string | undefined => fact && String(+fact.value.toPrecision(5));
  const placeholderOf = (fact: string): string =>
    preview.map?.doubts.some(({ about }) => about === fact) ? 'asked' : 'not given';

  /** An emptied field goes back to what the sheet says. */
  function type(
    vessel: Vessel,
    fact: ToldFact['fact'],
    text: string | undefined,
    more?: Partial<ToldFact>,
  ): Promise<void> {
    const value = text === undefined || fact === 'date' || fact === 'name' ? text : parseTypedNumber(text);
    return tell([{ fact, vessel: vessel.key, value, ...more }]);
  }

  /** A lab weighs all its vessels alike, so this holds for every one that was given its sludge by hand. */
  function setBasis(vessel: Vessel, solids: ToldFact['solids']): Promise<void> {
    const isTold = ({ key }: Vessel): boolean =>
      choices.facts?.some((own) => own.fact === 'sludge' && own.vessel === key) ?? false;
    const told = vessels
      .filter((own) => own.sludge && (own === vessel || isTold(own)))
      .map(({ key, sludge }): ToldFact => {
        const source = placeAt(sludge?.from ?? '') ? { cell: sludge?.from } : { value: sludge?.value };
        return { fact: 'sludge', vessel: key, solids, ...source };
      });
    return tell(told);
  }

  function use({ testName }: Vessel, isUsed: boolean): Promise<unknown> {
    const used = vessels.filter((own) => (own.testName === testName ? isUsed : own.isUsed));
    return edit({ tests: used.length < vessels.length ? used.map((own) => own.testName) : undefined });
  }

  async function rename(vessel: Vessel, name: string | undefined): Promise<void> {
    // The choice of vessels goes by names, and the one on the sheet is that which lasts.
    if (choices.tests) await edit({ tests: vessels.filter(({ isUsed }) => isUsed).map(({ key }) => key) });
    await type(vessel, 'name', name);
  }
</script>

{#snippet source(from = '')}
  {@const [first, ...others] = from.split(',')}
  {#if placeAt(first)}
    <button class="quiet muted" title="Show {from}" onclick={() => show(first)}>
      {first.replace(/.*!/, '')}{others.length > 0 ? '…' : ''}
    </button>
  {:else if from}
    <span class="muted" title={from}>{from.replace(/^column .*/, 'column').replace(/^the (\w+)’s name/, '$1')}</span>
  {/if}
{/snippet}

{#if vessels.length > 0}
  <div class="card small">
    <table aria-label="Vessels">
      <thead>
        <tr>
          {#if isOneOfMany}<th scope="col">Vessel</th>{/if}
          {#if showsSludge}<th scope="col">{has('sludge') ? 'Sludge' : 'Sludge, MLVSS'} (g/L)</th>{/if}
          {#if showsTemperature}<th scope="col">Temperature (°C)</th>{/if}
          {#if showsDose}<th scope="col">Dose ({doseUnit})</th>{/if}
          <th scope="col">Date</th>
        </tr>
      </thead>
      <tbody>
        {#each vessels as vessel, k (k)}
          {@const { name, sludge, temperature, dose, date } = vessel}
          <tr>
            {#if isOneOfMany}
              <th scope="row" class="name">
                <div class="row">
                  <input
                    type="checkbox"
                    aria-label={name}
                    title="Use this vessel"
                    checked={vessel.isUsed}
                    onchange={({ currentTarget }) => ui.attempt(() => use(vessel, currentTarget.checked))}
                  />
                  <Field label="Name of vessel {k + 1}" value={name} commit={(text) => rename(vessel, text)} />
                </div>
              </th>
            {/if}
            {#if showsSludge}
              <td>
                <div class="row">
                  <Field
                    label={of(`Sludge, ${sludge?.basis === 'TSS' ? 'MLSS' : 'MLVSS'} (g/L)`, vessel)}
                    value={textOf(sludge)}
                    placeholder={placeholderOf('sludge')}
                    commit={(text) => type(vessel, 'sludge', text, { solids: sludge?.basis })}
                  />
                  {#if sludge}
                    <Choice
                      label={of('Kind of solids', vessel)}
                      value={sludge.basis}
                      options={SOLIDS}
                      commit={(solids) => setBasis(vessel, solids)}
                    />
                  {/if}
                  {@render source(sludge?.from)}
                </div>
              </td>
            {/if}
            {#if showsTemperature}
              <td>
                <div class="row">
                  <Field
                    label={of('Test temperature (°C)', vessel)}
                    value={textOf(temperature)}
                    placeholder={placeholderOf('temperature')}
                    commit={(text) => type(vessel, 'temperature', text)}
                  />
                  {@render source(temperature?.from)}
                </div>
              </td>
            {/if}
            {#if showsDose}
              <td>
                <div class="row">
                  <Field
                    label={of('Dose', vessel)}
                    value={textOf(dose)}
                    commit={(text) => type(vessel, 'dose', text, { unit: doseUnit })}
                  />
                  {@render source(dose?.from)}
                </div>
              </td>
            {/if}
            <td class="date">
              <div class="row">
                <Field
                  label={of('Date of the test', vessel)}
                  type="date"
                  value={test.details.date ?? date?.value ?? test.date ?? undefined}
                  commit={(text) => type(vessel, 'date', text)}
                />
                {@render source(test.details.date ? 'typed' : (date?.from ?? (test.date ? 'the file’s name' : '')))}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .card {
    position: relative;
    grid-column: 1 / -1;
    max-height: 8.4rem;
    padding: 0;
    overflow: auto;
  }
  th,
  td {
    padding: 0.1rem 0.4rem;
    border: 0;
    white-space: nowrap;
  }
  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface);
  }
  .row {
    position: relative;
    flex-wrap: nowrap;
    align-items: baseline;
    gap: 0.2rem;
  }
  button {
    padding: 0;
    text-decoration: underline;
  }
  tbody :global {
    /* The heading of each column says it for the eye. */
    label {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
    input:not([type='checkbox']),
    select {
      width: 4.9rem;
      padding: 0.1rem 0.25rem;
      color: var(--ink);
    }
    select {
      width: auto;
    }
    .name input:not([type='checkbox']) {
      width: 100%;
      min-width: 7rem;
    }
    .name .row > div {
      flex: 1;
    }
    .date input:not([type='checkbox']) {
      width: 7.6rem;
    }
    p {
      max-width: 12rem;
      white-space: normal;
    }
  }
</style>
