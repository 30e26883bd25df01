<script lang="ts">
  import { figures, parsePairs, parseRange, parseTypedNumber } from '../../../host/api/presentation';
  import type { SettingField, TestView } from '../../../host/api/views';
  import Check from '../../parts/Check.svelte';
  import Choice from '../../parts/Choice.svelte';
  import Field from '../../parts/Field.svelte';
  import NumberField from '../../parts/NumberField.svelte';
  import NumberListField from '../../parts/NumberListField.svelte';
  import { host, settingsEditor } from '../../state/host.svelte';
  import { ui } from '../../state/ui.svelte';
  import { pairsText } from './pairs-text';

  /** `detected` is shown while the setting is empty. */
  let { test, field, detected }: { test: TestView; field: SettingField; detected?: unknown } = $props();

  const edit = settingsEditor<Record<string, unknown>>(() => test.id);
  const commit = (value: unknown): Promise<unknown> => edit({ [field.name]: value });
  const { name, kind, help, label = '', fallback: placeholder, options = [], onByDefault = false } = $derived(field);
  const value = $derived(test.setup.settings[name] ?? detected);
  const lender = $derived(test.setup.borrowed?.[name]);
  const lenders = $derived.by(() => {
    const found = (host.state?.tests ?? []).flatMap(({ id, name: testName, keyResults }) => {
      const { value: measured = null, shown, measures } = keyResults[field.measuredAs ?? ''] ?? {};
      const number = measured === null ? 'not determined' : figures(measured * (shown?.factor ?? 1), 4);
      const text = `${number}, from ${testName}${measures ? ` (${measures.organisms})` : ''}`;
      return id !== test.id && (measured !== null || id === lender) ? [[String(id), text] as const] : [];
    });
    const isLost = lender !== undefined && !found.some(([id]) => id === String(lender));
    return isLost ? [...found, [String(lender), 'from a test that has been removed'] as const] : found;
  });

  function borrow(from: string | undefined): Promise<unknown> {
    return host.edit(test.id, ({ setup }) => {
      const others = Object.entries(setup.borrowed ?? {}).filter(([other]) => other !== name);
      const borrowed = from === undefined ? others : [...others, [name, Number(from)]];
      return { setup: { ...setup, borrowed: borrowed.length > 0 ? Object.fromEntries(borrowed) : undefined } };
    });
  }
</script>

{#if kind === 'number'}
  <div>
    {#if lender === undefined}
      <NumberField {label} {help} {placeholder} value={value as number | undefined} {commit} />
    {/if}
    {#if lenders.length > 0 || lender !== undefined}
      <Choice
        label="{label}, as measured"
        value={lender?.toString()}
        options={lenders}
        unset="not used"
        commit={borrow}
      />
    {/if}
  </div>
{:else if kind === 'numbers'}
  <NumberListField {label} {help} {placeholder} values={value as number[] | undefined} {commit} />
{:else if kind === 'switch'}
  <div class="wide">
    <Check
      {label}
      checked={(value as boolean | undefined) ?? onByDefault}
      commit={(on) => commit(on === onByDefault ? undefined : on)}
    />
  </div>
{:else if kind === 'choice' && options[0][2]}
  {#each options as [own, title, meaning] (own)}
    <label class="wide">
      <input
        type="radio"
        {name}
        checked={(value ?? options[0][0]) === own}
        onchange={() => ui.attempt(() => commit(own))}
      />
      <strong>{title}.</strong> <span class="muted">{meaning}</span>
    </label>
  {/each}
{:else if kind === 'choice'}
  <Choice
    {label}
    value={value as string | undefined}
    options={options
      .filter(([own]) => own !== placeholder || own === value)
      .map(([own, title]) => [own, title] as const)}
    unset={options.find(([own]) => own === placeholder)?.[1] ?? placeholder}
    {commit}
  />
{:else if kind === 'words'}
  <Field
    {label}
    {help}
    {placeholder}
    value={(value as string[] | undefined)?.join(', ')}
    commit={(text) => commit(text?.split(/\s*,\s*/))}
  />
{:else}
  <Field
    {label}
    {help}
    {placeholder}
    value={pairsText(value as Record<string, number> | undefined)}
    commit={(text) => commit(text && parsePairs<unknown>(text, kind === 'pairs' ? parseTypedNumber : parseRange))}
  />
{/if}

<style>
  .wide {
    grid-column: 1 / -1;
  }
</style>
