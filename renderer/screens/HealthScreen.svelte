<script lang="ts">
  import Choice from '../parts/Choice.svelte';
  import SectionView from '../report/SectionView.svelte';
  import { fetched } from '../state/fetched.svelte';
  import { host } from '../state/host.svelte';
  import { projectKey } from '../state/project-key';
  import QuestionPage from './QuestionPage.svelte';

  const shown = fetched(projectKey, async () => ({
    choices: await host.call('trends', {}),
    section: await host.call('timeline', {}),
  }));
</script>

<QuestionPage question="health">
  {#if shown.value}
    {@const { choices, section } = shown.value}
    {#if choices.length > 1}
      <div class="choice">
        <Choice
          label="Key result"
          value={(choices.find(([id]) => id === host.state?.questions.trend) ?? choices[0])[0]}
          options={choices}
          commit={(trend) => host.editQuestions(() => ({ trend }))}
        />
      </div>
    {/if}
    <section aria-label="Answer"><SectionView {section} /></section>
  {/if}
</QuestionPage>

<style>
  .choice {
    max-width: 48rem;
  }
</style>
