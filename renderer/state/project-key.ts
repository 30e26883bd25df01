import { host } from './host.svelte';

/** Changes whenever an answer to one of the plant's questions may. */
export function projectKey(): unknown {
  const { tests = [], questions } = host.state ?? {};
  return [
    tests.map(({ name, date, details, stale, resultVersion }) => [name, date, details.plant, stale, resultVersion]),
    questions,
  ];
}
