/** The Dormand–Prince 5(4) pair with its continuous extension (Hairer, Nørsett and Wanner). */
export const STAGES = 7;

/** Row i, column j at [i * STAGES + j]. The last row is also the solution's weights. */
// prettier-ignore
export const COUPLING = new Float64Array([
  0, 0, 0, 0, 0, 0, 0,
  1 / 5, 0, 0, 0, 0, 0, 0,
  3 / 40, 9 / 40, 0, 0, 0, 0, 0,
  44 / 45, -56 / 15, 32 / 9, 0, 0, 0, 0,
  19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0, 0,
  9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0, 0,
  35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84, 0,
]);

// prettier-ignore
export const ERROR_WEIGHTS = new Float64Array([
  71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40,
]);

/** The quartic term that lifts cubic Hermite interpolation within a step to fourth order. */
// prettier-ignore
export const DENSE_WEIGHTS = new Float64Array([
  -12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072,
  701980252875 / 199316789632, -1453857185 / 822651844, 69997945 / 29380423,
]);
