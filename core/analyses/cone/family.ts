import { WIDTH, type Cone } from './cone';
import type { ConeSettings } from './settings';

/** The cones of one form: offset + Σ unknown × direction, within bounds. Linear, so each step stays convex. */
export interface Family {
  offset: Cone;
  /** For each unknown, the entries of the cone that it moves and by how much. */
  directions: { entry: number; factor: number }[][];
  lower: number[];
  upper: number[];
  /** A point strictly inside the constraints. */
  interior: number[];
  /** Whether ‖b‖ ≤ d is imposed. */
  containsOrigin: boolean;
}

/** On scaled axes. Smaller entries would let the structured forms collapse onto ‖S‖ = S. */
export const SMALLEST_ENTRY = 1e-4;
const SMALLEST_DIAGONAL = 0.05;

export function coneOf({ offset, directions }: Family, unknowns: Float64Array): Cone {
  const cone = offset.slice();
  directions.forEach((direction, j) => direction.forEach(({ entry, factor }) => (cone[entry] += factor * unknowns[j])));
  return cone;
}

function structured(fixedEntries: number[], pairs: [number, number, number][]): Family {
  return {
    offset: new Float64Array(4 * WIDTH).map((_, entry) => Number(fixedEntries.includes(entry))),
    directions: pairs.map(([inA, inC, factor]) => [
      { entry: inA, factor: 1 },
      { entry: inC, factor },
    ]),
    lower: [SMALLEST_ENTRY, SMALLEST_ENTRY],
    upper: [Infinity, Infinity],
    interior: [1, 1],
    containsOrigin: false,
  };
}

export function familyOf(settings: ConeSettings): Family {
  const { form = 'general', rows = 2, normalisation = 'diagonal', throughOrigin = false } = settings;
  if (form === 'contois')
    return structured(
      [0, 12],
      [
        [5, 13, 1],
        [10, 14, -1],
      ],
    );
  if (form === 'monod')
    return structured(
      [11, 15],
      [
        [0, 12, 1],
        [6, 14, -1],
      ],
    );

  const size = (rows + 1) * WIDTH;
  const diagonal =
    normalisation === 'diagonal' ? Array.from({ length: Math.min(rows, 3) }, (_, i) => i * (WIDTH + 1)) : [];
  // With d = 1 that entry is given; with a unit trace, the last diagonal entry is what the others leave.
  const given = diagonal.at(-1) ?? size - 1;
  const entries = Array.from({ length: size }, (_, entry) => entry).filter((entry) => entry !== given);
  const share = 1 / diagonal.length;
  const onDiagonal = <T>(yes: T, no: (entry: number) => T): T[] =>
    entries.map((entry) => (diagonal.includes(entry) ? yes : no(entry)));
  return {
    offset: new Float64Array(size).map((_, entry) => Number(entry === given)),
    directions: entries.map((entry) => [
      { entry, factor: 1 },
      ...(diagonal.includes(entry) ? [{ entry: given, factor: -1 }] : []),
    ]),
    lower: onDiagonal(SMALLEST_DIAGONAL, () => -Infinity),
    upper: onDiagonal((1 - SMALLEST_DIAGONAL) / Math.max(diagonal.length - 1, 1), () => Infinity),
    interior: onDiagonal(share, (entry) => Number(entry === size - 1)),
    containsOrigin: throughOrigin,
  };
}
