<script lang="ts">
  import { ui } from '../state/ui.svelte';
  import Modal from './Modal.svelte';
</script>

{#if ui.question}
  {@const { title, text, answers, settle } = ui.question}
  {#key settle}
    <Modal {title} onclose={(answer) => settle(answer || answers[answers.length - 1])}>
      <p>{text}</p>
      {#if ui.question.entry}
        <label>{ui.question.entry.label} <input bind:value={ui.question.entry.value} /></label>
        {#if ui.question.entry.fault}<p class="caution" role="alert">{ui.question.entry.fault}</p>{/if}
      {/if}
      <div class="row">
        {#each answers as answer, i (answer)}<button value={answer} class:primary={i === 0}>{answer}</button>{/each}
      </div>
    </Modal>
  {/key}
{/if}
