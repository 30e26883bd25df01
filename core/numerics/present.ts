export type Optional<T> = T | undefined | false;

export function present<T>(items: readonly Optional<T>[]): T[] {
  return items.filter((item): item is T => item !== undefined && item !== false);
}
