import type { Anchor } from '../numerics/curvature-basis';

export type Sign = 1 | -1;

/** A family of splines through the origin, given by the signs of its derivatives. */
export interface Shape {
  id: string;
  label: string;
  meaning: string;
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

export const SHAPES: readonly Shape[] = [
  {
    id: SATURATING,
    label: 'Saturating spline',
    meaning: 'Any rate that rises and levels off (increasing-concave), with no formula assumed.',
    anchor: 'end-slope',
    anchorSign: 1,
    curvature: [-1],
    seeds: ['monod'],
  },
  {
    id: PEAKED,
    label: 'Concave spline',
    meaning: 'Rises and levels off, and may fall again: saturation, perhaps with inhibition.',
    anchor: 'end-value',
    anchorSign: 1,
    curvature: [-1],
    seeds: ['haldane'],
    narrower: SATURATING,
  },
  {
    id: 'spline:concave-convex',
    label: 'Inhibition spline',
    meaning: 'Peaks, falls, and levels off at a lower rate (concave-convex).',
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
    meaning: 'Starts slowly, picks up, then levels off (convex-concave).',
    anchor: 'end-slope',
    anchorSign: 1,
    curvature: [1, -1],
    alsoNonNegative: 'first-slope',
    seeds: ['moser'],
    narrower: SATURATING,
  },
];
