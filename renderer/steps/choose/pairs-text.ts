/** The reverse of `parsePairs`. */
export function pairsText(pairs: Record<string, number | (number | null)[]> | undefined): string | undefined {
  return (
    pairs &&
    Object.entries(pairs)
      .map(([name, value]) => `${name}=${Array.isArray(value) ? value.join(':') : value}`)
      .join(', ')
  );
}
