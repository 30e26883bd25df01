import type { Anchor } from '../numerics/curvature-basis';

export type Sign = 1 | -1;

/** A family of splines through the origin, given by the signs of its derivatives. */
export interface Shape {
  id: string;
  label: string;
  meaning: string;
  /** How the rate runs, in a few plain words. */
  course: string;
  /** The library laws that run so. The first shape has all that no other names. */
  laws: readonly string[];
  /** Which of r′(Smax) and r(Smax) has a fixed sign, and that sign. */
  anchor: Anchor;
  anchorSign: Sign;
  /** The sign of r″; with two entries, before and after an inflection knot that is searched for. */
  curvature: readonly Sign[];
  alsoNonNegative?: 'end-value' | 'first-slope';
  /** Library laws whose fits start the spline. The first also serves as the shape's sketch. */
  seeds: readonly string[];
  /** A narrower shape whose optimum is a further start, so that this one never fits worse where it contains it. */
  narrower?: string;
}

export const SATURATING = 'spline:increasing-concave';
export const PEAKED = 'spline:concave';
export const TAILED = 'spline:concave-convex';

export const SHAPES: readonly Shape[] = [
  {
    id: SATURATING,
    label: 'Saturating spline',
    meaning: 'Any rate that rises and levels off, with no formula assumed.',
    course: 'Levels off',
    laws: [],
    anchor: 'end-slope',
    anchorSign: 1,
    curvature: [-1],
    seeds: ['monod'],
  },
  {
    id: PEAKED,
    label: 'Concave spline',
    meaning: 'Any rate that rises and may then fall, as under substrate inhibition.',
    course: 'Peaks, then falls',
    laws: ['haldane', 'peeters-eilers'],
    anchor: 'end-value',
    anchorSign: 1,
    curvature: [-1],
    seeds: ['haldane'],
    narrower: SATURATING,
  },
  {
    id: TAILED,
    label: 'Inhibition spline',
    meaning: 'Any rate that peaks, falls, and levels off lower down.',
    course: 'Peaks, falls, then tails off',
    laws: ['steele'],
    anchor: 'end-slope',
    anchorSign: -1,
    curvature: [-1, 1],
    alsoNonNegative: 'end-value',
    seeds: ['steele', 'haldane'],
    narrower: PEAKED,
  },
  {
    id: 'spline:convex-concave',
    label: 'Threshold spline',
    meaning: 'Any rate that starts slowly, picks up, and then levels off.',
    course: 'Starts slowly, then levels off',
    laws: ['moser'],
    anchor: 'end-slope',
    anchorSign: 1,
    curvature: [1, -1],
    alsoNonNegative: 'first-slope',
    seeds: ['moser'],
    narrower: SATURATING,
  },
];

/** A spline's own shape, or that of a library law. */
export function shapeOfModel(id: string): Shape {
  return SHAPES.find((shape) => shape.id === id || shape.laws.includes(id)) ?? SHAPES[0];
}
