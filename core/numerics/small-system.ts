/** A few linear equations, solved many times over without allocating. */
export class SmallSystem {
  /** Row by row. Fill it, then call `factorise`. */
  readonly matrix: Float64Array;
  private readonly pivots: Int32Array;

  constructor(private readonly size: number) {
    this.matrix = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
  }

  /** Gaussian elimination with partial pivoting, in place. */
  factorise(): void {
    const { matrix, size, pivots } = this;
    for (let k = 0; k < size; k++) {
      let pivot = k;
      for (let i = k + 1; i < size; i++)
        if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[pivot * size + k])) pivot = i;
      pivots[k] = pivot;
      for (let j = k; j < size; j++) swap(matrix, k * size + j, pivot * size + j);
      for (let i = k + 1; i < size; i++) {
        const multiple = (matrix[i * size + k] /= matrix[k * size + k]);
        for (let j = k + 1; j < size; j++) matrix[i * size + j] -= multiple * matrix[k * size + j];
      }
    }
  }

  /** Replaces the entries of `vector` from `at` on by the solution. */
  solve(vector: Float64Array, at = 0): void {
    const { matrix, size, pivots } = this;
    for (let k = 0; k < size; k++) {
      swap(vector, at + k, at + pivots[k]);
      for (let i = k + 1; i < size; i++) vector[at + i] -= matrix[i * size + k] * vector[at + k];
    }
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) vector[at + i] -= matrix[i * size + j] * vector[at + j];
      vector[at + i] /= matrix[i * size + i];
    }
  }
}

function swap(values: Float64Array, first: number, second: number): void {
  const held = values[first];
  values[first] = values[second];
  values[second] = held;
}
