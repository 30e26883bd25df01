<script lang="ts">
  import type { Catalogue } from '../../../host/api/views';

  let {
    model,
    checked,
    disabled,
    onchange,
  }: { model: Catalogue['models'][number]; checked: boolean; disabled: boolean; onchange: (checked: boolean) => void } =
    $props();

  const id = $props.id();
  const path = $derived(
    model.sketch
      .map((rate, i) => `${i === 0 ? 'M' : 'L'}${3 + (52 * i) / model.sketch.length} ${39 - 34 * rate}`)
      .join(''),
  );
</script>

<label class="card" class:checked>
  <input
    type="checkbox"
    {checked}
    {disabled}
    aria-labelledby="{id}-name"
    aria-describedby="{id}-meaning"
    onchange={({ currentTarget }) => onchange(currentTarget.checked)}
  />
  <svg width="56" height="42" aria-hidden="true">
    <path d="M3 2V39H56" fill="none" stroke="currentColor" opacity="0.3" />
    <path d={path} fill="none" stroke={model.style.colour} stroke-width="2" />
  </svg>
  <span>
    <strong id="{id}-name">{model.label}</strong><br /><span id="{id}-meaning" class="muted small">
      {model.meaning}
    </span>
  </span>
</label>

<style>
  label {
    display: grid;
    grid-template-columns: auto auto 1fr;
    align-items: center;
    gap: 0.5rem;
    padding: 0.35rem 0.6rem;
    line-height: 1.25;
    cursor: pointer;
  }
  .checked {
    border-color: var(--accent);
    box-shadow: 0 0 0 1px var(--accent);
  }
</style>
