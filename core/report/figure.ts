import { largest, smallest } from '../numerics/vectors';

/** A figure, described once and drawn by both Chart.js and the SVG writer. */
export interface Figure {
  id: string;
  title: string;
  caption?: string;
  /** What can be done with it on screen. It is not printed. */
  hint?: string;
  /** It repeats on screen what the report shows in another place. */
  unprinted?: boolean;
  /** Its points are the file's own readings, times these factors. On a logarithmic axis, zero stands at `zeroAt`. */
  readings?: { x: number; y: number; zeroAt?: number };
  /** The stretch of the activity and the breaks, in the file's time, where the user may move them. */
  phases?: { from: number; to: number; breaks: number[]; isByHand: boolean };
  x: Axis;
  y: Axis;
  layers: Layer[];
}

/** Where a reading stands in the files of a test. Without a column, its whole row is meant. */
export interface Place {
  input: number;
  row: number;
  column?: number;
}

export interface Axis {
  label: string;
  min: number;
  max: number;
  logarithmic?: boolean;
  /** Its values are days since 1970, and its ticks are dates. */
  dates?: boolean;
}

/** Colours are hex codes or "ink", the colour of text. Dashes and markers keep models apart in greyscale. */
export interface Style {
  colour: string;
  dash?: number[];
  marker?: 'circle' | 'triangle' | 'square' | 'diamond' | 'wedge' | 'cross' | 'ring';
  /** Never printed, and drawn on screen only after a click on its entry in the legend. */
  hidden?: boolean;
}

export type Values = readonly (number | null)[];

export interface Cell {
  x: [number, number];
  y: [number, number];
  /** From 0 to 1. */
  shade: number;
  text: string;
  struck?: boolean;
  marked?: boolean;
}

/**
 * Lets a result's figure change a setting that is a list of numbers, after which the analysis runs again.
 * A click on a point adds its value to the list or takes it out; dragging a rule along x sets its entry.
 */
interface SettingList {
  setting: string;
  values: readonly number[];
}

export type Layer =
  | (Style & { kind: 'line'; label?: string; x: readonly number[]; y: Values; bold?: boolean })
  | (Style & {
      kind: 'points';
      label?: string;
      x: readonly number[];
      y: Values;
      toggles?: SettingList;
      places?: (Place | null)[];
    })
  /** A null limit runs to the edge of the figure. */
  | { kind: 'band'; label?: string; colour: string; x: readonly number[]; lower: Values; upper: Values }
  | { kind: 'span'; label?: string; axis: 'x' | 'y'; from: number; to: number }
  | { kind: 'rule'; label?: string; axis: 'x' | 'y'; at: number; moves?: SettingList & { index: number } }
  | { kind: 'cells'; label?: undefined; cells: Cell[] };

export const AS_READ = { x: 1, y: 1 };
export const INK = 'ink';
export const PLAIN: Style = { colour: INK };

/** An axis that holds the values, with a margin except at a zero that it starts from. */
export function axisFor(label: string, values: Values, fromZero = false): Axis {
  const finite = values.filter((value): value is number => value !== null && Number.isFinite(value));
  const low = Math.min(smallest(finite), fromZero ? 0 : Infinity);
  const high = largest(finite);
  if (finite.length === 0) return { label, min: 0, max: 1 };
  const margin = 0.04 * (high - low || Math.abs(high) || 1);
  return { label, min: low === 0 && high > 0 ? 0 : low - margin, max: high + margin };
}

/** Light to dark blue, so that it reads in greyscale too. */
export function cellColours({ shade }: Cell): { fill: string; text: string } {
  const channel = (light: number, dark: number): string =>
    Math.round(light + (dark - light) * shade)
      .toString(16)
      .padStart(2, '0');
  return {
    fill: `#${channel(240, 8)}${channel(246, 74)}${channel(252, 140)}`,
    text: shade > 0.55 ? '#ffffff' : '#1b2430',
  };
}

/** A band's outline, with open limits taken to the edge of the axis. */
export function bandOutline(
  { x, lower, upper }: Extract<Layer, { kind: 'band' }>,
  y: Pick<Axis, 'min' | 'max'>,
): [number, number][] {
  const known = x.flatMap((_, i) => (lower[i] === null ? [] : [i]));
  const within = (value: number | null): number => Math.min(Math.max(value ?? y.max, y.min), y.max);
  return [
    ...known.map((i): [number, number] => [x[i], within(lower[i])]),
    ...known.toReversed().map((i): [number, number] => [x[i], within(upper[i])]),
  ];
}

export function isHidden(layer: Layer): boolean {
  return 'hidden' in layer && layer.hidden === true;
}
