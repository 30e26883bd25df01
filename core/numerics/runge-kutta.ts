/** An embedded pair whose first stage is the slope at the start of the step and whose last stage is its result. */
export interface Scheme {
  stages: number;
  /** Row i, column j at [i * stages + j], without the diagonal. */
  coupling: Float64Array;
  /** The same for every stage; zero if the scheme is explicit. */
  diagonal: number;
  errorWeights: Float64Array;
  errorOrder: number;
  /** For the quartic term of the interpolation within a step, if there is one. */
  denseWeights: Float64Array;
}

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

export const EXPLICIT: Scheme = {
  stages: STAGES,
  coupling: COUPLING,
  diagonal: 0,
  errorWeights: ERROR_WEIGHTS,
  errorOrder: 5,
  denseWeights: DENSE_WEIGHTS,
};

/** The L-stable SDIRK method of order 4 (Hairer and Wanner). It makes no use of the first stage. */
// prettier-ignore
export const IMPLICIT: Scheme = {
  stages: 6,
  coupling: new Float64Array([
    0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0,
    0, 1 / 2, 0, 0, 0, 0,
    0, 17 / 50, -1 / 25, 0, 0, 0,
    0, 371 / 1360, -137 / 2720, 15 / 544, 0, 0,
    0, 25 / 24, -49 / 48, 125 / 16, -85 / 12, 0,
  ]),
  diagonal: 1 / 4,
  errorWeights: new Float64Array([0, -3 / 16, -27 / 32, 25 / 32, 0, 1 / 4]),
  errorOrder: 4,
  denseWeights: new Float64Array(6),
};
