/** Writes JᵀJ over observations [start, end) for the given columns of a Jacobian with `count` rows. */
export function crossProducts(
  jacobian: Float64Array,
  count: number,
  columns: readonly number[],
  out: Float64Array,
  start = 0,
  end = count,
): void {
  const size = columns.length;
  for (let i = 0; i < size; i++) {
    const left = columns[i] * count;
    // Four columns a pass: the loop is bound by loads, and this is most of a spline's fitting time.
    for (let j = 0; j <= i; j += 4) {
      const a = columns[j] * count;
      const b = columns[Math.min(j + 1, i)] * count;
      const c = columns[Math.min(j + 2, i)] * count;
      const d = columns[Math.min(j + 3, i)] * count;
      let sumA = 0;
      let sumB = 0;
      let sumC = 0;
      let sumD = 0;
      for (let k = start; k < end; k++) {
        const value = jacobian[left + k];
        sumA += value * jacobian[a + k];
        sumB += value * jacobian[b + k];
        sumC += value * jacobian[c + k];
        sumD += value * jacobian[d + k];
      }
      out[i * size + j] = sumA;
      if (j + 1 <= i) out[i * size + j + 1] = sumB;
      if (j + 2 <= i) out[i * size + j + 2] = sumC;
      if (j + 3 <= i) out[i * size + j + 3] = sumD;
    }
    for (let j = 0; j < i; j++) out[j * size + i] = out[i * size + j];
  }
}

/** Writes Jᵀv for the given columns. */
export function project(
  jacobian: Float64Array,
  count: number,
  columns: readonly number[],
  vector: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < columns.length; i++) {
    let sum = 0;
    for (let k = 0, at = columns[i] * count; k < count; k++, at++) sum += jacobian[at] * vector[k];
    out[i] = sum;
  }
}
