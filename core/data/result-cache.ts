const MOST_KEPT = 4;

/**
 * A store of results by owner and key, which lets go of them with their owner.
 * A file is imported once for each analysis and again on every edit, so its cells must not be parsed each time.
 */
export function resultCache<Owner extends object, Value>(
  most = MOST_KEPT,
): (owner: Owner, key: string, work: () => Value) => Value {
  const byOwner = new WeakMap<Owner, Map<string, Value>>();
  return (owner, key, work) => {
    const known = byOwner.get(owner) ?? new Map<string, Value>();
    byOwner.set(owner, known);
    const value = known.has(key) ? (known.get(key) as Value) : work();
    known.delete(key);
    known.set(key, value);
    if (known.size > most) known.delete([...known.keys()][0]);
    return value;
  };
}
