import { COUPLING, DENSE_WEIGHTS, ERROR_WEIGHTS, STAGES } from './dormand-prince';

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
