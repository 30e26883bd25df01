/** A reusable work array. Fits run one after another in a thread, so one Jacobian's worth of memory serves them all. */
export function scratchSpace(): (length: number) => Float64Array {
  let space = new Float64Array(0);
  return (length) => (space.length >= length ? space : (space = new Float64Array(length)));
}
