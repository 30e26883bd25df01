import type { Test } from './schema';

/** JSON with sorted keys, since the order in which settings were typed means nothing. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_, own: unknown) =>
    own && typeof own === 'object' && !Array.isArray(own)
      ? Object.fromEntries(Object.entries(own).sort(([a], [b]) => (a < b ? -1 : 1)))
      : own,
  );
}

export function sameContent(a: unknown, b: unknown): boolean {
  return canonical(a) === canonical(b);
}

/** True when the data, import choices or settings have changed since the result was computed. */
export function isStale({ inputs, setup, outcome }: Test): boolean {
  return outcome !== undefined && !sameContent([inputs, setup], [outcome.inputs, outcome.setup]);
}
