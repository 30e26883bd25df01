/** How the name of a file of typed readings ends. */
export const TYPED_ENDING = ', typed.txt';

const PREFIX = 'rateshape-typed ';

export function draftOf(key: string): string[][] | undefined {
  return (JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') as string[][] | null) ?? undefined;
}

export function keepDraft(key: string, rows: string[][] | undefined): void {
  if (rows) localStorage.setItem(PREFIX + key, JSON.stringify(rows));
  else localStorage.removeItem(PREFIX + key);
}
