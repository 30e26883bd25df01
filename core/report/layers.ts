import { present, type Optional } from '../numerics/present';
import { largest } from '../numerics/vectors';
import { axisFor, type Axis, type Figure, type Layer, type Style, type Values } from './figure';

export type LineLayer = Extract<Layer, { kind: 'line' }>;
type PointsLayer = Extract<Layer, { kind: 'points' }>;
type Stroke = readonly [x0: number, y0: number | null, x1: number, y1: number | null];

/** A line, bold where it is the one that the results come from. */
export function line(
  label: string | undefined,
  style: Style,
  x: readonly number[],
  y: Values,
  bold = false,
): LineLayer {
  return { kind: 'line', label, ...style, bold, x, y };
}

export function points(label: string | undefined, style: Style, x: readonly number[], y: Values): PointsLayer {
  return { kind: 'points', label, ...style, x, y };
}

export function band(
  label: string | undefined,
  { colour }: Style,
  x: readonly number[],
  lower: Values,
  upper: Values,
): Layer {
  return { kind: 'band', label, colour, x, lower, upper };
}

/** Rules at single places and shading over stretches, with one entry in the legend for all. */
export function marks(
  label: string | undefined,
  places: readonly Optional<number | { from: number; to: number }>[],
  axis: 'x' | 'y' = 'x',
): Layer[] {
  return present(places).map((place, i) => ({
    ...(typeof place === 'number' ? { kind: 'rule', at: place } : { kind: 'span', from: place.from, to: place.to }),
    label: i === 0 ? label : undefined,
    axis,
  }));
}

/** Separate strokes, such as error bars, as one line with breaks. */
export function strokes(
  label: string | undefined,
  style: Style,
  ends: readonly Stroke[],
  bold = false,
): Layer | undefined {
  const [x, y] = [ends.flatMap(([x0, , x1]) => [x0, x1, x1]), ends.flatMap(([, y0, , y1]) => [y0, y1, null])];
  return ends.length > 0 ? line(label, style, x, y, bold) : undefined;
}

/** An axis that is given by its label alone holds all the points and lines. `fromZero` names those that start at zero. */
export interface Plot extends Omit<Figure, 'x' | 'y' | 'layers'> {
  x: Axis | string;
  y: Axis | string;
  fromZero?: 'y' | 'xy';
  layers: readonly Optional<Layer>[];
}

export const SET_ASIDE = 'Set aside';

/** A reading that was typed ten times too large would flatten all the others, so it is drawn just above them. */
function withSlipsInScale(layers: Layer[]): Layer[] {
  if (!layers.some(({ label }) => label === SET_ASIDE)) return layers;
  const top = largest(layers.flatMap((own) => ('y' in own && own.label !== SET_ASIDE ? own.y.map((y) => y ?? 0) : [])));
  const isOff = (y: number | null): boolean => top > 0 && (y ?? 0) > 2.5 * top;
  return layers.map((own) =>
    own.kind === 'points' && own.label === SET_ASIDE && own.y.some(isOff)
      ? { ...own, label: `${SET_ASIDE} (off the scale at the top)`, y: own.y.map((y) => (isOff(y) ? 1.15 * top : y)) }
      : own,
  );
}

export function plot({ fromZero, ...given }: Plot): Figure {
  const layers = withSlipsInScale(present(given.layers));
  const drawn = layers.flatMap((layer) => ('y' in layer && !layer.hidden ? layer : []));
  const held = (side: 'x' | 'y'): Values => drawn.flatMap((layer) => layer[side]);
  const axis = (side: 'x' | 'y', own = given[side]): Axis =>
    typeof own === 'string' ? axisFor(own, held(side), fromZero?.includes(side)) : own;
  return { ...given, x: axis('x'), y: axis('y'), layers };
}
