import { host } from './host.svelte';

/** Changes whenever an answer to one of the plant's questions may. */
export function projectKey(): unknown {
  const { tests = [], questions } = host.state ?? {};
  return [
    tests.map(({ name, details, stale, resultVersion }) => [name, details.date, details.plant, stale, resultVersion]),
    questions,
  ];
}
