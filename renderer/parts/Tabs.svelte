<script lang="ts">
  let {
    label,
    tabs,
    selected,
    select,
  }: { label: string; tabs: { id: string; title: string }[]; selected: string; select: (id: string) => void } =
    $props();

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const target = { ArrowRight: index + 1, ArrowLeft: index - 1 + tabs.length, Home: 0, End: tabs.length - 1 }[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    select(tabs[target % tabs.length].id);
    event.currentTarget.parentElement?.querySelectorAll('button')[target % tabs.length].focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as { id, title }, i (id)}
    <button
      role="tab"
      aria-selected={id === selected}
      tabindex={id === selected ? 0 : -1}
      onclick={() => select(id)}
      onkeydown={(event) => onkeydown(event, i)}
    >
      {title}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    border-bottom: 1px solid var(--line);
  }
  button {
    padding: 0.35rem 0.55rem;
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-size: 0.93rem;
  }
  button[aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--ink);
  }
</style>
