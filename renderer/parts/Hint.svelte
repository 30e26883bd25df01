<script lang="ts">
  import { GLOSSARY, type Term } from '../../host/api/presentation';

  let { term, text, about, label = '?' }: { term?: Term; text?: string; about: string; label?: string } = $props();
  const id = $props.id();
</script>

<button type="button" popovertarget={id} aria-label="Explain: {about}" class:worded={label !== '?'}>{label}</button>
<span {id} popover="auto" class="card">{term ? GLOSSARY[term] : text}</span>

<style>
  button {
    width: 1.15rem;
    height: 1.15rem;
    padding: 0;
    border-radius: 50%;
    color: var(--muted);
    font-size: 0.75rem;
    line-height: 1;
    vertical-align: 1px;
  }
  .worded {
    width: auto;
    padding-inline: 0.4rem;
    border-radius: 0.6rem;
  }
  span {
    max-width: 22rem;
    color: var(--ink);
    font-size: 1rem;
    font-weight: 400;
    text-align: left;
    white-space: normal;
    box-shadow: 0 4px 16px rgb(0 0 0 / 0.25);
  }
  @supports (position-area: bottom) {
    span {
      margin: 0.3rem;
      position-area: bottom span-right;
      position-try-fallbacks:
        flip-inline,
        flip-block,
        flip-block flip-inline;
    }
  }
</style>
