import { largest } from '../../numerics/vectors';

/** As shares of the highest reading: what a meter's scatter can take back, and the least that a reset does. */
const FALLS = { scatter: 0.03, reset: 0.3 };

/** Where a running total began again from nothing: it climbs, drops at one stroke, and climbs on. Empty for any other course. */
export function counterResets(values: Float64Array): number[] {
  const top = largest(values);
  const falls = [...values.keys()].filter((i) => i > 0 && values[i - 1] - values[i] > FALLS.scatter * top);
  const isReset = (i: number, k: number): boolean => {
    const next = falls.at(k + 1) ?? values.length;
    const isSheer = values[i] < 0.5 * values[i - 1] && values[i - 1] - values[i] > FALLS.reset * top;
    return isSheer && i - (k > 0 ? falls[k - 1] : 0) >= 3 && next - i >= 3 && values[next - 1] > values[i];
  };
  return falls.every(isReset) ? falls : [];
}
