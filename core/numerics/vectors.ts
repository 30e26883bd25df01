export type Numbers = Float64Array | readonly number[];

export function dot(a: Numbers, b: Numbers): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function total(values: Numbers): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function mean(values: Numbers): number {
  return total(values) / values.length;
}

/** NaN marks a missing value and is passed over. */
export function largest(values: Numbers): number {
  let best = -Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] > best) best = values[i];
  return best;
}

export function smallest(values: Numbers): number {
  let best = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < best) best = values[i];
  return best;
}

export function clamp(value: number, lower: number, upper: number): number {
  return value < lower ? lower : value > upper ? upper : value;
}

export function evenGrid(from: number, to: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));
}

/** Points from zero that crowd quadratically towards it, where rate laws bend most. */
export function gradedGrid(to: number, count: number): number[] {
  return evenGrid(0, 1, count).map((fraction) => to * fraction * fraction);
}

/** The index of the last entry that is not above the value, or 0 if all are. */
export function locate(ascending: Numbers, value: number): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Linear interpolation, constant beyond the ends. */
export function interpolate(xs: Numbers, ys: Numbers, x: number): number {
  const i = locate(xs, x);
  if (i === xs.length - 1 || x <= xs[i]) return ys[i];
  return ys[i] + ((ys[i + 1] - ys[i]) * (x - xs[i])) / (xs[i + 1] - xs[i]);
}

/** Means of consecutive runs; the last run may be shorter. */
export function blockMeans(values: Numbers, blockLength: number): Float64Array {
  const means = new Float64Array(Math.ceil(values.length / blockLength));
  for (let block = 0; block < means.length; block++) {
    const start = block * blockLength;
    const end = Math.min(values.length, start + blockLength);
    let sum = 0;
    for (let i = start; i < end; i++) sum += values[i];
    means[block] = sum / (end - start);
  }
  return means;
}

export function concatenate(parts: readonly Numbers[]): Float64Array {
  const joined = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

export function countDistinct(ascending: Numbers): number {
  let count = 0;
  for (let i = 0; i < ascending.length; i++) if (i === 0 || ascending[i] !== ascending[i - 1]) count++;
  return count;
}

export function lowestBy<T>(items: readonly T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) < score(best) ? item : best));
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** A null, which stands for no value, stays one. */
export function scaledValues<Value extends number | null>(values: Iterable<Value>, factor: number): (Value | number)[] {
  return Array.from(values, (value) => (value === null ? value : value * factor));
}
