/** Bisection between a point where `reached` is false and one where it is true. */
export function bisect(reached: (x: number) => boolean, before: number, after: number, steps = 40): number {
  for (let step = 0; step < steps; step++) {
    const middle = (before + after) / 2;
    if (reached(middle)) after = middle;
    else before = middle;
  }
  return (before + after) / 2;
}

/** The position of the maximum of a function with one peak in [low, high], by golden-section search. */
export function maximise(value: (x: number) => number, low: number, high: number, steps = 30): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let left = high - ratio * (high - low);
  let right = low + ratio * (high - low);
  let atLeft = value(left);
  let atRight = value(right);
  for (let step = 0; step < steps; step++) {
    if (atLeft > atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - ratio * (high - low);
      atLeft = value(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + ratio * (high - low);
      atRight = value(right);
    }
  }
  return (low + high) / 2;
}
