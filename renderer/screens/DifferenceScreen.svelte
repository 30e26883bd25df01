<script lang="ts">
  import type { ComparisonChoices } from '../../host/api/views';
  import Check from '../parts/Check.svelte';
  import Choice from '../parts/Choice.svelte';
  import NumberField from '../parts/NumberField.svelte';
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';
  import { projectKey } from '../state/project-key';
  import QuestionPage from './QuestionPage.svelte';

  const choices = $derived(host.state?.questions.comparison ?? {});
  const tests = $derived(host.state?.tests ?? []);
  const picked = $derived((choices.tests ?? []).filter((id) => tests.some((test) => test.id === id)));
  const shown = fetched(projectKey, () => host.call('comparison', {}));

  function edit(change: (now: ComparisonChoices) => ComparisonChoices): Promise<unknown> {
    return host.editQuestions(({ comparison = {} }) => ({ comparison: { ...comparison, ...change(comparison) } }));
  }

  /** Other tests may not have the result that was chosen. */
  function pick(id: number, isPicked: boolean): Promise<unknown> {
    return edit(({ tests: now = [] }) => ({
      tests: isPicked ? [...now, id] : now.filter((own) => own !== id),
      key: undefined,
    }));
  }
</script>

<QuestionPage question="difference">
  <div class="card stack">
    <fieldset>
      <legend class="small">Tests to compare. The first that you tick is the reference.</legend>
      <div class="tests">
        {#each tests as { id, name } (id)}
          <Check
            label={id === picked[0] && picked.length > 1 ? `${name} (reference)` : name}
            checked={picked.includes(id)}
            commit={(isPicked) => pick(id, isPicked)}
          />
        {/each}
      </div>
    </fieldset>
    {#if shown.value && shown.value.keys.length > 0}
      <div class="fields">
        <div class="wide">
          <Choice
            label="Key result"
            value={choices.key ?? shown.value.keys[0][0]}
            options={shown.value.keys}
            commit={(key) => edit(() => ({ key }))}
          />
        </div>
        <NumberField
          label="Weighing error (%)"
          value={choices.weighingError}
          placeholder="5"
          help="How well each test’s sludge concentration is known, as a standard deviation. Enter 0 if all were filled from one sample."
          commit={(weighingError) => edit(() => ({ weighingError }))}
        />
        <NumberField
          label="Theta"
          term="theta"
          value={choices.theta}
          placeholder="from the tests"
          commit={(theta) => edit(() => ({ theta }))}
        />
      </div>
    {/if}
  </div>
  {#if shown.value}<section aria-label="Answer"><SectionView section={shown.value.section} /></section>{/if}
</QuestionPage>

<style>
  fieldset {
    margin: 0;
    padding: 0;
    border: 0;
  }
  .tests {
    display: flex;
    flex-wrap: wrap;
    gap: 0.2rem 1.2rem;
    max-height: 6.5rem;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }
  .fields {
    grid-template-columns: repeat(auto-fill, minmax(12rem, 1fr));
  }
  .wide {
    grid-column: span 2;
  }
</style>
