import { untrack } from 'svelte';
import { ui } from './ui.svelte';

/** A value asked of the host whenever its key changes. The last one stays on screen until the next arrives. */
export function fetched<T>(key: () => unknown, load: () => Promise<T>): { readonly value: T | undefined } {
  let value = $state.raw<T>();
  const text = $derived(JSON.stringify(key()));
  $effect(() => {
    let current = text !== undefined;
    untrack(load).then(
      (loaded) => current && (value = loaded),
      (error: unknown) => current && ui.fail(error),
    );
    return () => (current = false);
  });
  return {
    get value() {
      return value;
    },
  };
}
